CFLAGS = -std=c17 -O2 -Wall -fPIC -fvisibility=hidden $(shell pkg-config --cflags banco65)

all: lamps.so blinky.so

%.so: %.c lamps.h
	$(CC) $(CFLAGS) -shared -o $@ $<

install: all
	install -D -t "$${XDG_DATA_HOME:-$$HOME/.local/share}/banco65/plugins" lamps.so blinky.so
