mod processes;
mod reference;
mod sequences;
mod timers;
