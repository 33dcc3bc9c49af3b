pub fn t(name: &str, default: f32) -> f32 {
    static M: std::sync::LazyLock<std::collections::HashMap<String, f32>> =
        std::sync::LazyLock::new(|| {
            std::env::var("T")
                .unwrap_or_default()
                .split_whitespace()
                .map(|p| {
                    let (k, v) = p.split_once('=').unwrap();
                    (k.to_string(), v.parse().unwrap())
                })
                .collect()
        });
    M.get(name).copied().unwrap_or(default)
}
macro_rules! t {
    ($n:literal, $d:expr) => {{
        static V: std::sync::LazyLock<f32> =
            std::sync::LazyLock::new(|| $crate::tune::t($n, $d as f32));
        *V
    }};
}
