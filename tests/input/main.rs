//! Audio, corpora and text as people really have them, through the public interface.

mod channels;
mod damage;
mod external;
mod folders;
mod formats;
mod lists;
mod output;
mod recordings;
mod samples;
mod streams;
mod support;
mod text;
mod wav;
