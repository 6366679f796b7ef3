tessera_folder(graph UNITY PUBLIC tessera_platform fmt::fmt Threads::Threads PRIVATE TBB::tbb)
