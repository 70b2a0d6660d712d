from seismic.compat import importing

importing.install()
