fun name r = #name r
