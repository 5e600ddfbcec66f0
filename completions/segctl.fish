complete -c segctl -f
complete -c segctl -s b -l board -d 'A chip, board or board file [default: mc2102]' -r -F -a 'mc2003 mc2102 mc2204 tm1618 tm1620 tm1620b tm1624 tm1628 tm1638 tm1629 tm1668 fd620 fd628 aip1628 pt6961 pt6964 pt6312 pt6311 pt6315 upd16312 ht16512 ad16312 et16312 upd16311 ht16511 upd16315 ht16515 et16315 led-and-key jy-lkm1638 qyf-tm1638 qyf-tm1638-v1 tanix-tx3-mini tm1637 tm1640 tm1651 tm1637-clock tm1637-6digit tm1650 aip650 fd650 ch455 fd655 fd6551 max7219 max7221 zeroseg ht16k33 vk16k33 adafruit-7seg adafruit-7seg-large adafruit-alnum sparkfun-alnum four-letter-phat rainbow-hat ht1621 tm1621 vk1621 pdc-6x1 mu203'
complete -c segctl -l digits -d 'Use the first N digits, or these: 8-5 or 3,2,1' -x
complete -c segctl -l flip -d 'The display is mounted upside down'
complete -c segctl -l no-flip -d 'Undo a flip from the environment or the configuration file'
complete -c segctl -l i2c -d 'Use this kernel I²C bus, such as 1, and no lines' -x
complete -c segctl -l spi -d 'Use this kernel SPI bus, such as 0.0, and no lines' -x
complete -c segctl -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -x
complete -c segctl -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: what suits the chip]' -x
complete -c segctl -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -x
complete -c segctl -l sim-dio -d 'Spoil the simulated DIO: a rise time such as 30us, low, or unplugged' -x
complete -c segctl -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -l json -d 'Report as one JSON object a line'
complete -c segctl -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -s d -l display -d 'A configured display; left,right joins two' -x
complete -c segctl -l state-dir -d 'Keep the remembered picture here' -r -F
complete -c segctl -l chain -d 'MAX7219: join N chips, from 1 to 8; the Pi feeds the rightmost' -x
complete -c segctl -l address -d 'HT16K33: its I²C address, from 70 to 77; 70,71 joins two [default: 70]' -x
complete -c segctl -l stb -d 'Strobe; on a MAX7219 or HT1621 also --cs' -l load -x
complete -c segctl -l clk -d 'Clock' -l scl -l wr -x
complete -c segctl -l dio -d 'Data in and out' -l din -l sda -l data -x
complete -c segctl -l cs -d 'Chip select' -x
complete -c segctl -l sclk -d 'Clock' -x
complete -c segctl -l busy -d 'BUSY, divided down to 3.3 V' -x
complete -c segctl -l sdat -d 'Data in serial mode' -x
complete -c segctl -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -x
complete -c segctl -l reset -d '/RESET, unless it is tied high' -x
complete -c segctl -s h -l help -d 'Print help (see more with \'--help\')'
complete -c segctl -s V -l version -d 'Print version'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a init -d 'Start the chip as its datasheet says: blank, and on'
complete -c segctl -n '__fish_seen_subcommand_from init' -l bright -d 'The brightness, such as 7 or 50% [default: the configuration\'s, or the middle; full on an MU203]' -x -a '0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 half full'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a write -d 'Show text, a number, each line of stdin, or raw bytes'
complete -c segctl -n '__fish_seen_subcommand_from write' -l at -d 'Use only these digits, counted from 1' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l layer -d 'Put it on this layer, over what others write' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l page -d 'Put it on this page, which takes turns with others' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l page-time -d 'How long that page shows, which it remembers [default: 5s]' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l label -d 'Stands to the left of the value' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l align -d 'left, right or center' -x -a 'left right center'
complete -c segctl -n '__fish_seen_subcommand_from write' -l overflow -d 'error (the default), clip, scroll, round or shorten' -x -a 'error clip scroll round shorten'
complete -c segctl -n '__fish_seen_subcommand_from write' -l bright -d 'Also set the brightness, such as 7 or 50%' -x -a '0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 half full'
complete -c segctl -n '__fish_seen_subcommand_from write' -l segments -d 'Each word is a digit\'s segments, such as adg. or _'
complete -c segctl -n '__fish_seen_subcommand_from write' -l raw -d 'RAM bytes from address 0; the rest goes blank' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l poke -d 'Change single RAM bytes, and send nothing else' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l number -d 'Show only the first number in the text'
complete -c segctl -n '__fish_seen_subcommand_from write' -l after -d 'Show only the number that follows these words' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l scale -d 'Multiply by a power of ten, such as 0.001' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l decimals -d 'Round to N decimals' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l zero-pad -d 'Fill the digits before a number with zeros'
complete -c segctl -n '__fish_seen_subcommand_from write' -l thousands -d 'What groups the digits: , . \' a space, or none' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l unit -d 'Follows each number' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l fallback -d 'Shown for what is no number or time, or is too long' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l step -d 'The time for each step, at least 10ms [default: 300ms]' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l loops -d 'How often to scroll; 0 is for ever [default: 1]' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l latest -d 'Show only a stream\'s newest line'
complete -c segctl -n '__fish_seen_subcommand_from write' -l dwell -d 'Keep each line of a stream at least this long' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l stale -d 'Show the fallback once the value is this old' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l stale-text -d 'Shown for a stale value, in place of the fallback' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l for -d 'Show it for this long, on top or on its page' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l blink -d 'Show it on top, blinking, until --for or a signal' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l detach -d 'Return at once; --for, --blink or a scroll goes on'
complete -c segctl -n '__fish_seen_subcommand_from write' -l color -d 'The text\'s colour [default: black]' -x -a 'white red green blue yellow cyan magenta black'
complete -c segctl -n '__fish_seen_subcommand_from write' -l background -d 'The colour behind the text [default: white]' -x -a 'white red green blue yellow cyan magenta black'
complete -c segctl -n '__fish_seen_subcommand_from write' -l pixels -d 'Colour some pixels, as in 1=red 9-16=blue' -x
complete -c segctl -n '__fish_seen_subcommand_from write' -l color-mode -d 'The colour mode, 0 or 1, which is remembered' -x -a '0 1'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a bright -d 'Set the brightness, or turn the display on or off'
complete -c segctl -n '__fish_seen_subcommand_from bright' -a '0 1 2 3 4 5 6 7 up down on off 8 9 10 11 12 13 14 15 half full sleep'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a keys -d 'Print the keys that are down, or watch for presses'
complete -c segctl -n '__fish_seen_subcommand_from keys' -l watch -d 'Print press and release events until stopped'
complete -c segctl -n '__fish_seen_subcommand_from keys' -l wait -d 'Print the next key that is pressed, and exit'
complete -c segctl -n '__fish_seen_subcommand_from keys' -s n -l num-events -d 'Stop watching after N events' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l timeout -d 'Stop after this long without an event' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l debounce -d 'How long a change must last [default: 10ms]' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l hold -d 'Add a hold event once a key is down this long' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l repeat -d 'Add repeat events while a key is down' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l tap -d 'Add a tap event to a press that gave no hold'
complete -c segctl -n '__fish_seen_subcommand_from keys' -l scan -d 'The time between idle scans [default: 20ms]' -x
complete -c segctl -n '__fish_seen_subcommand_from keys' -l uinput -d 'Also make the keys a Linux input device' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a demo -d 'Run a lamp test and a show, then echo keys until Ctrl-C'
complete -c segctl -n '__fish_seen_subcommand_from demo' -l once -d 'End before the keys'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a clock -d 'Show the time, a countdown or a stopwatch'
complete -c segctl -n '__fish_seen_subcommand_from clock' -l format -d 'The format of the time, such as %-I:%M' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l zone -d 'Show the time of this zone, such as Asia/Tokyo' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l blink -d 'Darken the separator in each second\'s second half'
complete -c segctl -n '__fish_seen_subcommand_from clock' -l countdown -d 'Count down from this, and exit' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l stopwatch -d 'Count up'
complete -c segctl -n '__fish_seen_subcommand_from clock' -l detach -d 'Return at once, and let it go on'
complete -c segctl -n '__fish_seen_subcommand_from clock' -l at -d 'Use only these digits, counted from 1' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l layer -d 'Put it on this layer, over what others write' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l page -d 'Put it on this page, which takes turns with others' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l page-time -d 'How long that page shows, which it remembers [default: 5s]' -x
complete -c segctl -n '__fish_seen_subcommand_from clock' -l align -d 'left, right or center' -x -a 'left right center'
complete -c segctl -n '__fish_seen_subcommand_from clock' -l bright -d 'Also set the brightness, such as 7 or 50%' -x -a '0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 half full'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a timer -d 'Start, pause, change or await a countdown or a stopwatch'
complete -c segctl -n '__fish_seen_subcommand_from timer' -l name -d 'Use the timer with this name, beside any others' -x -a 'mc2003 mc2102 mc2204 tm1618 tm1620 tm1620b tm1624 tm1628 tm1638 tm1629 tm1668 fd620 fd628 aip1628 pt6961 pt6964 pt6312 pt6311 pt6315 upd16312 ht16512 ad16312 et16312 upd16311 ht16511 upd16315 ht16515 et16315 led-and-key jy-lkm1638 qyf-tm1638 qyf-tm1638-v1 tanix-tx3-mini tm1637 tm1640 tm1651 tm1637-clock tm1637-6digit tm1650 aip650 fd650 ch455 fd655 fd6551 max7219 max7221 zeroseg ht16k33 vk16k33 adafruit-7seg adafruit-7seg-large adafruit-alnum sparkfun-alnum four-letter-phat rainbow-hat ht1621 tm1621 vk1621 pdc-6x1 mu203'
complete -c segctl -n '__fish_seen_subcommand_from timer' -l label -d 'Stands to the left of the time' -x
complete -c segctl -n '__fish_seen_subcommand_from timer' -l at -d 'Use only these digits, counted from 1' -x
complete -c segctl -n '__fish_seen_subcommand_from timer' -l page -d 'Put it on this page, which takes turns with others' -x
complete -c segctl -n '__fish_seen_subcommand_from timer' -l page-time -d 'How long that page shows, which it remembers [default: 5s]' -x
complete -c segctl -n '__fish_seen_subcommand_from timer' -l decimals -d 'Show tenths or hundredths of a second' -x
complete -c segctl -n '__fish_seen_subcommand_from timer' -l for -d 'Blink at zero for this long [default: 1m]' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a page -d 'Turn the pages, hold one, or list them'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a clear -d 'Blank the digits and LEDs, or remove a layer or a page'
complete -c segctl -n '__fish_seen_subcommand_from clear' -l at -d 'Blank only these digits, counted from 1' -x
complete -c segctl -n '__fish_seen_subcommand_from clear' -l layer -d 'Remove this layer instead' -x
complete -c segctl -n '__fish_seen_subcommand_from clear' -l page -d 'Remove this page instead' -x
complete -c segctl -n '__fish_seen_subcommand_from clear' -l all -d 'Also remove every layer and page'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a led -d 'Switch named LEDs, icons and colons; the digits stay'
complete -c segctl -n '__fish_seen_subcommand_from led' -l stale -d 'Go dark once the state is this old' -x
complete -c segctl -n '__fish_seen_subcommand_from led' -l color -d 'MU203: the colour of an icon that is on [default: black]' -x -a 'white red green blue yellow cyan magenta black'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a status -d 'Report what segctl last sent to the display'
complete -c segctl -n '__fish_seen_subcommand_from status' -l watch -d 'Report again whenever something changes, until stopped'
complete -c segctl -n '__fish_seen_subcommand_from status' -s n -l num-events -d 'Stop watching after N reports' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a keep -d 'Keep the display right, as a service'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a setup -d 'Find the display by asking, and save its configuration'
complete -c segctl -n '__fish_seen_subcommand_from setup' -l probe -d 'Only find the chip and the order of these lines; ask and save nothing' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a config -d 'Print the settings in force as a configuration file'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a boards -d 'List the chips and boards, or print one as a file or a C header'
complete -c segctl -n '__fish_seen_subcommand_from boards' -a 'mc2003 mc2102 mc2204 tm1618 tm1620 tm1620b tm1624 tm1628 tm1638 tm1629 tm1668 fd620 fd628 aip1628 pt6961 pt6964 pt6312 pt6311 pt6315 upd16312 ht16512 ad16312 et16312 upd16311 ht16511 upd16315 ht16515 et16315 led-and-key jy-lkm1638 qyf-tm1638 qyf-tm1638-v1 tanix-tx3-mini tm1637 tm1640 tm1651 tm1637-clock tm1637-6digit tm1650 aip650 fd650 ch455 fd655 fd6551 max7219 max7221 zeroseg ht16k33 vk16k33 adafruit-7seg adafruit-7seg-large adafruit-alnum sparkfun-alnum four-letter-phat rainbow-hat ht1621 tm1621 vk1621 pdc-6x1 mu203'
complete -c segctl -n '__fish_seen_subcommand_from boards' -l export -d 'Print what firmware must know of the board' -x -a 'c json'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a doctor -d 'Check the controller, permission, lines and chip'
complete -c segctl -n '__fish_seen_subcommand_from doctor' -l swaps -d 'Try the named lines in each order, and print the flags with which a chip answers'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a map -d 'Find out how a panel is wired, and write its board file'
complete -c segctl -n '__fish_seen_subcommand_from map' -F
complete -c segctl -n '__fish_seen_subcommand_from map' -l force -d 'Replace the file if it exists'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a test -d 'Test a panel against its board file, and give a verdict'
complete -c segctl -n '__fish_seen_subcommand_from test' -l only -d 'Make only these checks' -x -a 'lamps segments digits leds levels keys'
complete -c segctl -n '__fish_seen_subcommand_from test' -l timeout -d 'How long to wait for each key [default: 10s]' -x
complete -c segctl -n '__fish_seen_subcommand_from test' -l step -d 'Ask nothing, and show each pattern for this long' -x
complete -c segctl -n '__fish_seen_subcommand_from test' -l loops -d 'With --step: go round N times, or with 0 until stopped' -x
complete -c segctl -n '__fish_seen_subcommand_from test' -l serial -d 'The panel\'s serial number, for the record' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a send -d 'Send exactly these bytes as one frame, or the frames on stdin'
complete -c segctl -n '__fish_seen_subcommand_from send' -l read -d 'Clock N bytes back in the same frame, and print them' -x
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a decode -d 'Explain a logic analyser\'s capture, or check its firmware'
complete -c segctl -n '__fish_seen_subcommand_from decode' -F
complete -c segctl -n '__fish_seen_subcommand_from decode' -l text -d 'Print a line for each picture and each key press'
complete -c segctl -n '__fish_seen_subcommand_from decode' -l csv -d 'As --text, but as CSV for a spreadsheet'
complete -c segctl -n '__fish_seen_subcommand_from decode' -l check -d 'Print a summary and a verdict; the status is 1 for any breach'
complete -c segctl -n '__fish_seen_subcommand_from decode' -l strict -d 'With --check: also fail for whatever could not be judged'
complete -c segctl -n '__fish_seen_subcommand_from decode' -l settle -d 'How long a picture must stay to count [default: 20ms]' -x
complete -c segctl -n '__fish_seen_subcommand_from decode' -l learn -d 'Work out the wiring, and write it to this board file' -r -F
complete -c segctl -n '__fish_seen_subcommand_from decode' -l shows -d 'With --learn: what the display showed at the end' -x
complete -c segctl -n '__fish_seen_subcommand_from decode' -l force -d 'With --learn: replace the file if it exists'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a completions -d 'Print a completion script for a shell'
complete -c segctl -n '__fish_seen_subcommand_from completions' -a 'bash zsh fish'
complete -c segctl -n 'not __fish_seen_subcommand_from init write bright keys demo clock timer page clear led status keep setup config boards doctor map test send decode completions help' -a help -d 'Print this message or the help of the given subcommand(s)'
