tessera_folder(graph UNITY PUBLIC fmt::fmt Threads::Threads PRIVATE TBB::tbb)
