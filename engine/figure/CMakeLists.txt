tessera_folder(figure UNITY PUBLIC tessera_render PRIVATE PkgConfig::pangocairo)
