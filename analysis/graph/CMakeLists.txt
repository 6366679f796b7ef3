tessera_folder(graph PUBLIC fmt::fmt Threads::Threads PRIVATE TBB::tbb)
