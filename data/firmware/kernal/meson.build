kernal_sources = []
