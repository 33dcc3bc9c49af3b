//! Levenshtein's table of edit distances, from which alignments are traced back.

/// The distance between each beginning of `said` and each beginning of `heard`.
pub fn distances<T: PartialEq>(said: &[T], heard: &[T]) -> Vec<Vec<usize>> {
    let mut rows: Vec<Vec<usize>> = vec![(0..=heard.len()).collect()];
    for (index, word) in said.iter().enumerate() {
        let (above, mut row) = (&rows[index], vec![index + 1]);
        for (column, other) in heard.iter().enumerate() {
            let paired = above[column] + usize::from(word != other);
            row.push(paired.min(above[column + 1] + 1).min(row[column] + 1));
        }
        rows.push(row);
    }
    rows
}
