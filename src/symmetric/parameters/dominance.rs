//! The partitions that a triangular change of basis can reach.

use crate::budget::poll;
use crate::combinat::Partition;

/// The partitions with at most so many rows whose partial sums stay under the greatest of those of
/// some of one size, falling.
pub(super) fn dominated_by(tops: &[Partition], rows: usize) -> Vec<Partition> {
    let n = tops[0].size();
    let mut limits = vec![0; tops.iter().map(Partition::len).max().unwrap_or(0)];
    for top in tops {
        let mut sum = 0;
        for (row, limit) in limits.iter_mut().enumerate() {
            sum += top.part(row);
            *limit = sum.max(*limit);
        }
    }
    let mut found = Vec::new();
    let mut parts: Vec<usize> = Vec::new();
    let mut sum = 0;
    loop {
        while sum < n && parts.len() < rows {
            poll();
            let room = limits.get(parts.len()).unwrap_or(&n) - sum;
            // Where the limits stall, only a smaller start would have left room.
            if room == 0 {
                break;
            }
            sum += *parts.push_mut(parts.last().map_or(room, |&last| last.min(room)));
        }
        if sum == n {
            found.push(Partition::from_decreasing(parts.clone()));
        }
        // The last part that can shrink does so, if the rows from there on still hold the rest.
        loop {
            let Some(last) = parts.pop() else {
                return found;
            };
            sum -= last;
            if (last - 1).saturating_mul(rows - parts.len()) >= n - sum {
                sum += *parts.push_mut(last - 1);
                break;
            }
        }
    }
}
