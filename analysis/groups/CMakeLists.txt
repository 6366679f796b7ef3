tessera_folder(groups PUBLIC tessera_graph)
