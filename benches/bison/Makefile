OUT = ../target/bison

$(OUT)/peer: scanner.l parser.y main.c tree.h
	mkdir -p $(OUT)
	bison -Wall -Werror --header=$(OUT)/parser.h -o $(OUT)/parser.c parser.y
	flex -Cf -o $(OUT)/scanner.c scanner.l
	$(CC) -O3 -flto -Wall -Wextra -Werror -Wno-sign-compare -I. -I$(OUT) -o $@ \
		main.c $(OUT)/parser.c $(OUT)/scanner.c
