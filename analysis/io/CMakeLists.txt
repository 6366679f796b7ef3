tessera_folder(io PUBLIC tessera_graph)
