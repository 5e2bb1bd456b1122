import parts/gtk.blp
