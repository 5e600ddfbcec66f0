/* What firmware would do with the header of a board file called panel.toml. It prints what segctl would print. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

static uint8_t ram[PANEL_RAM_BYTES];

static void print_bytes(const uint8_t *bytes, int count) {
    for (int index = 0; index < count; index++)
        printf("%02x%c", bytes[index], index + 1 < count ? ' ' : '\n');
}

static void light(const panel_bit *bits, int count) {
    for (int index = 0; index < count; index++)
        panel_set(ram, &bits[index], 1);
}

/* From the left. A point or a colon belongs to the digit before it. */
static void write_text(const char *text) {
    for (int digit = -1; *text; text++) {
        if (*text == '.')
            light(&panel_points[digit], 1);
#if PANEL_COLON_DOTS
        else if (*text == ':')
            light(panel_colons[digit], PANEL_COLON_DOTS);
#endif
        else
            panel_put(ram, ++digit, *text);
    }
    print_bytes(ram, PANEL_RAM_BYTES);
}

int main(int count, char **arguments) {
    if (count == 3 && !strcmp(arguments[1], "write")) {
        write_text(arguments[2]);
    } else if (count == 2 && !strcmp(arguments[1], "init")) {
        for (int frame = 0; frame < PANEL_START_UP_FRAMES; frame++)
            print_bytes(panel_start_up[frame].bytes, (panel_start_up[frame].bits + 7) / 8);
#if PANEL_LEDS
    } else if (count == 3 && !strcmp(arguments[1], "led")) {
        light(panel_leds[atoi(arguments[2])], PANEL_BITS_PER_LED);
        print_bytes(ram, PANEL_RAM_BYTES);
#endif
#if PANEL_KEYS
    } else if (count == 2 + PANEL_ANSWER_BYTES && !strcmp(arguments[1], "keys")) {
        uint8_t answer[PANEL_ANSWER_BYTES];
        for (int index = 0; index < PANEL_ANSWER_BYTES; index++)
            answer[index] = (uint8_t)atoi(arguments[2 + index]);
        for (int key = 0; key < PANEL_KEYS; key++)
            if (panel_is_down(answer, key))
                printf("%d\n", key);
#endif
    } else {
        return 2;
    }
    return 0;
}
