/* The line of each chip's pin. `init` gives segctl the same. */
#define LINE_COUNT 28

#define TM1638_STB 17
#define TM1638_CLK 27
#define TM1638_DIO 22

#define TM1637_CLK 23
#define TM1637_DIO 24

#define MU203_CS 5
#define MU203_SCLK 6
#define MU203_SDAT 13
#define MU203_BUSY 19
#define MU203_DAT 7, 8, 9, 10, 11, 12, 16, 20
