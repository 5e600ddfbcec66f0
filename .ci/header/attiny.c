/* A firmware for an ATtiny2313, on the header of a board file called panel.toml. It shows which key is down. */
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <util/delay.h>

#ifndef TABLES_IN_RAM
#define PANEL_TABLE PROGMEM
#define PANEL_READ(address) pgm_read_byte(address)
#endif
#include "panel.h"

enum { STB = 1 << PB0, CLK = 1 << PB1, DIO = 1 << PB2 };

static void set(uint8_t wire, int is_high) {
    PORTB = (uint8_t)(is_high ? PORTB | wire : PORTB & ~wire);
    _delay_us(1);
}

/* Sends a byte, and returns the one that DIO had meanwhile. */
static uint8_t exchange(uint8_t byte) {
    for (int bit = 0; bit < 8; bit++) {
        set(CLK, 0);
        set(DIO, byte & 1);
        set(CLK, 1);
        byte = (uint8_t)(byte >> 1 | (PINB & DIO ? 0x80 : 0));
    }
    return byte;
}

static void begin(uint8_t command) {
    set(STB, 1);
    DDRB = STB | CLK | DIO;
    set(STB, 0);
    exchange(command);
}

int main(void) {
    static uint8_t ram[PANEL_RAM_BYTES], answer[PANEL_ANSWER_BYTES];

    for (int frame = 0; frame < PANEL_START_UP_FRAMES; frame++) {
        begin(PANEL_READ(&panel_start_up[frame].bytes[0]));
        for (unsigned index = 1; index < panel_read_word(&panel_start_up[frame].bits) / 8; index++)
            exchange(PANEL_READ(&panel_start_up[frame].bytes[index]));
    }
    for (;;) {
        begin(PANEL_COMMAND_READ_KEYS);
        DDRB = STB | CLK;
        for (int index = 0; index < PANEL_ANSWER_BYTES; index++)
            answer[index] = exchange(0xff);
        for (int key = 0; key < PANEL_KEYS; key++)
            if (panel_is_down(answer, key))
                panel_put(ram, 0, (char)('A' + key));
        panel_set(ram, panel_leds[PANEL_LED_GRILL], panel_is_down(answer, PANEL_KEY_GRILL));
        begin(PANEL_COMMAND_WRITE);
        begin(PANEL_COMMAND_ADDRESS);
        for (int index = 0; index < PANEL_RAM_BYTES; index++)
            exchange(ram[index]);
    }
}
