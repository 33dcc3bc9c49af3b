//! Just enough SVG for the filter examples.

#![allow(dead_code, reason = "each example uses a part")]

use std::ops::Range;
use std::path::PathBuf;

pub const BLACK: &str = "#222222";
pub const GREY: &str = "#999999";
pub const ORANGE: &str = "#d55e00";
pub const BLUE: &str = "#0072b2";

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 50.0;

/// A plot with its own coordinates. Labels are the examples' own constants, and are not escaped.
pub struct Panel {
    title: String,
    x: Range<f64>,
    y: Range<f64>,
    height: f64,
    marks: String,
    legend: Vec<(&'static str, &'static str)>,
}

impl Panel {
    /// A plot of a fixed height.
    pub fn chart(title: &str, x: Range<f64>, y: Range<f64>) -> Self {
        Self {
            title: title.to_owned(),
            x,
            y,
            height: 170.0,
            marks: String::new(),
            legend: Vec::new(),
        }
    }

    /// A plot with one scale for both axes.
    pub fn map(title: &str, x: Range<f64>, y: Range<f64>) -> Self {
        let height = WIDTH * (y.end - y.start) / (x.end - x.start);
        Self {
            height,
            ..Self::chart(title, x, y)
        }
    }

    /// Joins the points. An empty label stays out of the legend.
    pub fn line(
        &mut self,
        label: &'static str,
        colour: &'static str,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) {
        let pixels = points.into_iter().map(|point| self.pixel(point));
        let path: String = pixels.map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
        let mark = format!(
            r#"<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1.6"/>"#
        );
        self.add(label, colour, &mark);
    }

    /// Marks each point.
    pub fn dots(
        &mut self,
        label: &'static str,
        colour: &'static str,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) {
        let pixels = points.into_iter().map(|point| self.pixel(point));
        let dots: String = pixels
            .map(|[x, y]| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2"/>"#))
            .collect();
        self.add(
            label,
            colour,
            &format!(r#"<g fill="{colour}" fill-opacity="0.7">{dots}</g>"#),
        );
    }

    fn add(&mut self, label: &'static str, colour: &'static str, mark: &str) {
        self.marks += mark;
        if !label.is_empty() {
            self.legend.push((label, colour));
        }
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let share =
            |value: f64, range: &Range<f64>| (value - range.start) / (range.end - range.start);
        [
            WIDTH * share(x, &self.x),
            self.height * (1.0 - share(y, &self.y)),
        ]
    }

    fn render(&self, top: f64) -> String {
        let Self {
            title,
            x,
            y,
            height,
            marks,
            ..
        } = self;
        let key = |(label, colour): &(&str, &str)| {
            format!(r#"<tspan dx="14" fill="{colour}">{label}</tspan>"#)
        };
        let legend: String = self.legend.iter().map(key).collect();
        let below = height + 16.0;
        format!(
            r#"<g transform="translate({MARGIN} {top})">
<text y="-8"><tspan font-weight="bold">{title}</tspan>{legend}</text>
<svg width="{WIDTH}" height="{height}">{marks}</svg>
<rect width="{WIDTH}" height="{height}" fill="none" stroke="{GREY}"/>
<text y="{below}">{}</text>
<g text-anchor="end"><text x="{WIDTH}" y="{below}">{}</text>
<text x="-5" y="{height}">{}</text><text x="-5" y="10">{}</text></g>
</g>
"#,
            x.start, x.end, y.start, y.end
        )
    }
}

/// Stacks the panels, and writes them to the program's argument or else to the temporary folder.
pub fn save(default_name: &str, panels: &[Panel]) -> Result<(), String> {
    let (mut body, mut top) = (String::new(), MARGIN);
    for panel in panels {
        body += &panel.render(top);
        top += panel.height + MARGIN + 10.0;
    }
    let width = WIDTH + 2.0 * MARGIN;
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{top}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
    );
    let given = std::env::args_os().nth(1).map(PathBuf::from);
    let path = given.unwrap_or_else(|| std::env::temp_dir().join(default_name));
    std::fs::write(&path, svg)
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("drew {}", path.display());
    Ok(())
}

/// The range of the values with some room around it, in whole numbers.
pub fn span(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let low = values.clone().fold(f64::INFINITY, f64::min);
    let high = values.fold(f64::NEG_INFINITY, f64::max);
    let room = (high - low) / 20.0;
    (low - room).floor()..(high + room).ceil()
}

/// The root mean square of the distances between two tracks.
pub fn distance(a: &[[f64; 2]], b: &[[f64; 2]]) -> f64 {
    let squares = a
        .iter()
        .zip(b)
        .map(|(a, b)| (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2));
    (squares.sum::<f64>() / a.len() as f64).sqrt()
}
