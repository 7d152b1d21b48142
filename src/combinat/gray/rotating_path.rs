//! A path that can have its end reversed in about the square root of its length.

/// The vertices sit still in an array; the path is a list of pieces of it, each read forward or
/// backward.
pub(super) struct RotatingPath {
    vertices: Vec<usize>,
    slots: Vec<Option<usize>>,
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy)]
struct Piece {
    start: usize,
    len: usize,
    reversed: bool,
}

impl Piece {
    /// The array slot at this distance along the piece.
    fn slot(self, offset: usize) -> usize {
        self.start
            + if self.reversed {
                self.len - 1 - offset
            } else {
                offset
            }
    }
}

impl RotatingPath {
    pub fn new(vertex_count: usize) -> RotatingPath {
        RotatingPath {
            vertices: Vec::new(),
            slots: vec![None; vertex_count],
            pieces: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn contains(&self, vertex: usize) -> bool {
        self.slots[vertex].is_some()
    }

    pub fn push(&mut self, vertex: usize) {
        let slot = self.len();
        match self.pieces.last_mut() {
            Some(last) if !last.reversed && last.start + last.len == slot => last.len += 1,
            _ => self.pieces.push(Piece {
                start: slot,
                len: 1,
                reversed: false,
            }),
        }
        self.slots[vertex] = Some(slot);
        self.vertices.push(vertex);
    }

    /// The piece that holds a vertex of the path, and how far along it.
    fn locate(&self, vertex: usize) -> Option<(usize, usize)> {
        let slot = self.slots[vertex]?;
        let index = self
            .pieces
            .iter()
            .position(|piece| slot.wrapping_sub(piece.start) < piece.len)?;
        let piece = self.pieces[index];
        Some((index, piece.slot(slot - piece.start) - piece.start))
    }

    /// The vertex after this one, if it is on the path and not its end.
    pub fn successor(&self, vertex: usize) -> Option<usize> {
        let (index, offset) = self.locate(vertex)?;
        let piece = self.pieces[index];
        let slot = if offset + 1 < piece.len {
            piece.slot(offset + 1)
        } else {
            self.pieces.get(index + 1)?.slot(0)
        };
        Some(self.vertices[slot])
    }

    /// Reverses everything after this vertex.
    pub fn reverse_after(&mut self, vertex: usize) {
        let Some((index, offset)) = self.locate(vertex) else {
            return;
        };
        let Piece {
            start,
            len,
            reversed,
        } = self.pieces[index];
        let kept = offset + 1;
        let rest = len - kept;
        if rest > 0 {
            self.pieces[index] = Piece {
                start: if reversed { start + rest } else { start },
                len: kept,
                reversed,
            };
            self.pieces.insert(
                index + 1,
                Piece {
                    start: if reversed { start } else { start + kept },
                    len: rest,
                    reversed,
                },
            );
        }
        self.reverse_pieces(index + 1);
    }

    /// Reverses the whole path, and returns its new end.
    pub fn turn_round(&mut self) -> usize {
        let start = self.vertices[self.pieces[0].slot(0)];
        self.reverse_pieces(0);
        start
    }

    fn reverse_pieces(&mut self, from: usize) {
        self.pieces[from..].reverse();
        for piece in &mut self.pieces[from..] {
            piece.reversed = !piece.reversed;
        }
        // With too many pieces to search, the path is written out afresh.
        if self.pieces.len().pow(2) > self.len() {
            self.vertices = self.to_vec();
            for (slot, &vertex) in self.vertices.iter().enumerate() {
                self.slots[vertex] = Some(slot);
            }
            self.pieces = vec![Piece {
                start: 0,
                len: self.len(),
                reversed: false,
            }];
        }
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.pieces
            .iter()
            .flat_map(|piece| (0..piece.len).map(|offset| self.vertices[piece.slot(offset)]))
            .collect()
    }
}
