tessera_folder(platform UNITY)
