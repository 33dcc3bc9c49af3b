//! Features, training, recognition, model files and the command line, end to end.

mod adapting;
mod command_line;
mod corpora;
mod correcting;
mod encoder;
mod features;
mod hassil;
mod model_files;
mod pretrained;
mod recognizing;
mod sentences;
mod support;
mod training;
mod uneven;
mod verifier;
mod verifier_pretrained;
