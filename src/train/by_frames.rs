//! Settings of training that were chosen apart for each kind of frame.

use crate::features::FrontEnd;

pub(crate) struct ByFrames<T> {
    /// Cheap frames that change with the voice and the room, such as MFCCs.
    pub spectral: T,
    /// Those of a pretrained network, which are costly and have already learned what to ignore.
    pub embeddings: T,
}

impl<T> ByFrames<T> {
    pub fn of(&self, front_end: &dyn FrontEnd) -> &T {
        match front_end.embeddings() {
            Some(_) => &self.embeddings,
            None => &self.spectral,
        }
    }
}
