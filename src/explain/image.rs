//! Tables of numbers as PNG images in `data:` addresses, one pixel for each value.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::evaluate::spectrogram_png;
use crate::features::Frames;

/// How a value from 0 to 255 is coloured.
#[derive(Clone, Copy)]
pub enum Palette {
    /// Blue below 128 and orange above. It is clear in the middle, to suit any background.
    Diverging,
    /// From clear to blue.
    Sequential,
    /// Neighbouring values are far apart in hue.
    Categorical,
}

impl Palette {
    fn rgba(self, value: u8) -> [u8; 4] {
        match self {
            Self::Diverging if value < 128 => [47, 116, 224, 2 * (127 - value)],
            Self::Diverging => [232, 112, 42, 2 * (value - 128)],
            Self::Sequential => [47, 116, 224, value],
            Self::Categorical => {
                const GOLDEN_ANGLE: f32 = 2.399_963;
                let hue = f32::from(value) * GOLDEN_ANGLE;
                let lightness = 125.0 + 25.0 * f32::from(value % 3);
                let channel = |turn: f32| (lightness + 62.0 * (hue + turn).cos()) as u8;
                [channel(0.0), channel(2.1), channel(4.2), 255]
            }
        }
    }
}

/// Time runs to the right, and a frame's first value is at the bottom.
pub fn heat_map(values: &Frames<u8>, palette: Palette) -> String {
    let rows = (0..values.width()).rev();
    let pixels = rows.flat_map(|row| values.iter().map(move |frame| frame[row]));
    let colours = Vec::from_iter((0..=u8::MAX).map(|value| palette.rgba(value)));

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, values.len() as u32, values.width() as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(Vec::from_iter(
        colours.iter().flat_map(|own| own[..3].to_vec()),
    ));
    encoder.set_trns(Vec::from_iter(colours.iter().map(|own| own[3])));
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(&Vec::from_iter(pixels))?;
        writer.finish()
    });
    png_address(written.map(|()| bytes))
}

pub fn spectrogram(energies: &Frames) -> String {
    png_address(spectrogram_png(energies))
}

pub fn data_address(media_type: &str, bytes: &[u8]) -> String {
    format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(bytes))
}

/// Only an image with no pixels fails to encode, and its alternative text then shows.
fn png_address(png: Result<Vec<u8>, png::EncodingError>) -> String {
    data_address("image/png", &png.unwrap_or_default())
}
