# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_segctl_global_optspecs
    string join \n b/board= digits= gpiochip= speed= sim sim-press= trace= json config= d/display= state-dir= stb= clk= dio= cs= sclk= busy= reset= sdat= dat= h/help V/version
end

function __fish_segctl_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_segctl_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_segctl_using_subcommand
    set -l cmd (__fish_segctl_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c segctl -n "__fish_segctl_needs_command" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_needs_command" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_needs_command" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_needs_command" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_needs_command" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_needs_command" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_needs_command" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_needs_command" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_needs_command" -s V -l version -d 'Print version'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "init" -d 'Start the chip as its datasheet says: blank, and on'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "write" -d 'Show text, a number, each line of stdin, or raw bytes'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "bright" -d 'Set the brightness, or turn the display on or off'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "keys" -d 'Print the keys that are down, or watch for presses'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "demo" -d 'Run a lamp test and a show, then echo keys until Ctrl-C'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "clear" -d 'Blank the digits and LEDs'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "led" -d 'Switch named LEDs and icons; the digits stay'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "status" -d 'Report the remembered picture'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "boards" -d 'List the chips and boards, or print one as a board file'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "doctor" -d 'Check the controller, permission, lines and chip'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "map" -d 'Find out how a panel is wired, and write its board file'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "send" -d 'Send exactly these bytes as one frame'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "decode" -d 'Explain a logic analyser\'s capture'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "completions" -d 'Print a completion script for a shell'
complete -c segctl -n "__fish_segctl_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c segctl -n "__fish_segctl_using_subcommand init" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand init" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand init" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand init" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand init" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand init" -l bright -d 'Brightness from 0 to 7 [default: 3; full on an MU203]' -r
complete -c segctl -n "__fish_segctl_using_subcommand init" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand init" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand init" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand write" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand write" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand write" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand write" -l raw -d 'RAM bytes from address 0; the rest goes blank' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l poke -d 'Change single RAM bytes, and send nothing else' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l bright -d 'Also set the brightness, from 0 to 7' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l align -d 'Where the text sits [default: numbers right, text left]' -r -f -a "left\t''
right\t''
center\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l at -d 'Use only these digits, counted from 1; the others stay' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l decimals -d 'Round a number to N decimals, half away from zero' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l overflow -d 'What to do with text that does not fit' -r -f -a "error\t''
clip\t''
scroll\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l step -d 'The time for each step of scrolling' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l loops -d 'How many times to scroll; 0 is for ever, or until the next line of stdin' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l color -d 'MU203: the text\'s colour [default: black]' -r -f -a "white\t''
red\t''
green\t''
blue\t''
yellow\t''
cyan\t''
magenta\t''
black\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l background -d 'MU203: the colour behind the text [default: white]' -r -f -a "white\t''
red\t''
green\t''
blue\t''
yellow\t''
cyan\t''
magenta\t''
black\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l pixels -d 'MU203: colour pixels, as in 1=red 9-16=blue; the others stay' -r
complete -c segctl -n "__fish_segctl_using_subcommand write" -l color-mode -d 'MU203: the colour mode, which is remembered' -r -f -a "0\t''
1\t''"
complete -c segctl -n "__fish_segctl_using_subcommand write" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand write" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand write" -l zero-pad -d 'Fill the digits before a number with zeros'
complete -c segctl -n "__fish_segctl_using_subcommand write" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand bright" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand bright" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand bright" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand bright" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand keys" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand keys" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand keys" -s n -l num-events -d 'Stop watching after N events' -r
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l timeout -d 'Stop after this long without an event; exit with 3 if there was none, or fewer than N' -r
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l debounce -d 'How long a change must last to count [default: 10ms]' -r
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l hold -d 'Add a hold event when a key has been down this long' -r
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l repeat -d 'Add a repeat event at this interval while a key is down, after any hold' -r
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l watch -d 'Print press and release events until stopped'
complete -c segctl -n "__fish_segctl_using_subcommand keys" -l wait -d 'Print the next key that is pressed, and exit'
complete -c segctl -n "__fish_segctl_using_subcommand keys" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand demo" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand demo" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand demo" -l once -d 'End before the keys'
complete -c segctl -n "__fish_segctl_using_subcommand demo" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand clear" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand clear" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand clear" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand clear" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand led" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand led" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand led" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand led" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand led" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand led" -l color -d 'MU203: the colour of an icon that is on [default: black]' -r -f -a "white\t''
red\t''
green\t''
blue\t''
yellow\t''
cyan\t''
magenta\t''
black\t''"
complete -c segctl -n "__fish_segctl_using_subcommand led" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand led" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand led" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand status" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand status" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand status" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand status" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand status" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand status" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand status" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand status" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand boards" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand boards" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand boards" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand boards" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand doctor" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand map" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand map" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand map" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand map" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand map" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand map" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand map" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand map" -l force -d 'Replace the file if it exists'
complete -c segctl -n "__fish_segctl_using_subcommand map" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand send" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand send" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand send" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand send" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand send" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand send" -l read -d 'Clock N bytes back in the same frame, and print them' -r
complete -c segctl -n "__fish_segctl_using_subcommand send" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand send" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand send" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand decode" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand decode" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand decode" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand decode" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand completions" -s b -l board -d 'A chip, a built-in board or a board file [default: mc2102]' -r -f -a "mc2003\t''
mc2102\t''
mc2204\t''
tm1618\t''
tm1620\t''
tm1628\t''
tm1638\t''
tm1668\t''
fd628\t''
aip1628\t''
pt6961\t''
pt6964\t''
mu203\t''
led-and-key\t''
jy-lkm1638\t''
qyf-tm1638\t''
qyf-tm1638-v1\t''
tanix-tx3-mini\t''"
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l digits -d 'Use only the board\'s first N digits' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l gpiochip -d '0, gpiochip0, a path or a label [default: the Pi\'s header]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l speed -d 'Upper limit of the clock, such as 50k or 1M [default: 500k]' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l sim-press -d 'Hold a simulated key down; KEY@1s-2s holds it for a time' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l trace -d 'Record the edges as a VCD file' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l config -d 'Read this configuration file in place of the usual ones' -r -F
complete -c segctl -n "__fish_segctl_using_subcommand completions" -s d -l display -d 'Use a display that the configuration file names' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l state-dir -d 'Keep the remembered picture here' -r -f -a "(__fish_complete_directories)"
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l stb -d 'Strobe' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l clk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l dio -d 'Data in and out' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l cs -d 'Chip select' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l sclk -d 'Clock' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l busy -d 'BUSY, divided down to 3.3 V' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l reset -d '/RESET, if it is wired' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l sdat -d 'Data in serial mode' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l dat -d 'Data in parallel mode: eight lines with commas, DAT0 first' -r -f
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l sim -d 'Drive a simulated chip and draw it on stderr'
complete -c segctl -n "__fish_segctl_using_subcommand completions" -l json -d 'Report as one JSON object a line'
complete -c segctl -n "__fish_segctl_using_subcommand completions" -s h -l help -d 'Print help'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "init" -d 'Start the chip as its datasheet says: blank, and on'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "write" -d 'Show text, a number, each line of stdin, or raw bytes'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "bright" -d 'Set the brightness, or turn the display on or off'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "keys" -d 'Print the keys that are down, or watch for presses'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "demo" -d 'Run a lamp test and a show, then echo keys until Ctrl-C'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "clear" -d 'Blank the digits and LEDs'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "led" -d 'Switch named LEDs and icons; the digits stay'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "status" -d 'Report the remembered picture'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "boards" -d 'List the chips and boards, or print one as a board file'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "doctor" -d 'Check the controller, permission, lines and chip'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "map" -d 'Find out how a panel is wired, and write its board file'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "send" -d 'Send exactly these bytes as one frame'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "decode" -d 'Explain a logic analyser\'s capture'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "completions" -d 'Print a completion script for a shell'
complete -c segctl -n "__fish_segctl_using_subcommand help; and not __fish_seen_subcommand_from init write bright keys demo clear led status boards doctor map send decode completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
