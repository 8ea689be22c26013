#![no_main]

linematch_fuzz::target!(Twists);
