"""Editor features as plain values. The server and the command line both call these."""
