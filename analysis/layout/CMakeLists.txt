tessera_folder(layout PUBLIC tessera_graph)
