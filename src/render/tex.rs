//! What TeX asks of its source: text that runs no command and that pdflatex can set, and lines of a
//! length that it can read.

use crate::budget::polled;

/// Marks a place where a long formula may be broken on the page. It never reaches the output.
pub(super) const MAY_BREAK: char = '\x01';

/// Source of up to this many bytes is left on one line. TeX's limit is 200,000.
const LONGEST_UNBROKEN: usize = 8000;
/// Longer source is broken from this column on.
const WIDTH: usize = 80;

/// Characters, and for each the math-mode code that amsmath alone can set.
const SYMBOLS: [(&str, &str); 9] = [
    (
        "αβγδεζηθικλμνξοπρςστυφχψω",
        r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi
          o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega",
    ),
    (
        "ΓΔΘΛΞΠΣΥΦΨΩϵϑϕϖϱµ",
        r"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega \epsilon \vartheta
          \phi \varpi \varrho \mu",
    ),
    (
        "≤⩽≥⩾≠≈≡≅∼≃≺≻⪯⪰≪≫∝∈∉∋⊂⊆⊃⊇⊢⊣⊥∣∥◁▷",
        r"\le \le \ge \ge \ne \approx \equiv \cong \sim \simeq \prec \succ \preceq \succeq \ll \gg
          \propto \in \notin \ni \subset \subseteq \supset \supseteq \vdash \dashv \perp \mid
          \parallel \triangleleft \triangleright",
    ),
    (
        "−±∓×÷·⋅∗∘•⊕⊗∪∩∖∧∨¬⊔†⋆",
        r"- \pm \mp \times \div \cdot \cdot \ast \circ \bullet \oplus \otimes \cup \cap \setminus
          \wedge \vee \neg \sqcup \dagger \star",
    ),
    (
        "→←↔⇒⇐⇔↦↑↓⟨⟩⌊⌋⌈⌉",
        r"\to \leftarrow \leftrightarrow \Rightarrow \Leftarrow \Leftrightarrow \mapsto \uparrow
          \downarrow \langle \rangle \lfloor \rfloor \lceil \rceil",
    ),
    (
        "∑∏∫∂∇∞∅∀∃√ℓℵ⋯′°",
        r"\sum \prod \int \partial \nabla \infty \emptyset \forall \exists \surd \ell \aleph \cdots
          {}' {}^\circ",
    ),
    (
        "ℕℤℚℝℂ𝔖",
        r"\mathbf{N} \mathbf{Z} \mathbf{Q} \mathbf{R} \mathbf{C} \mathbf{S}",
    ),
    (
        "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ",
        "{}_0 {}_1 {}_2 {}_3 {}_4 {}_5 {}_6 {}_7 {}_8 {}_9 {}_+ {}_- {}_i {}_j {}_k {}_m {}_n",
    ),
    (
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ",
        "{}^0 {}^1 {}^2 {}^3 {}^4 {}^5 {}^6 {}^7 {}^8 {}^9 {}^+ {}^- {}^i {}^n",
    ),
];

fn symbol(wanted: char) -> Option<&'static str> {
    SYMBOLS.iter().find_map(|(characters, codes)| {
        let at = characters.chars().position(|c| c == wanted)?;
        codes.split_whitespace().nth(at)
    })
}

/// Whether LaTeX sets the character as it stands, in its default font encoding.
fn is_native(c: char) -> bool {
    let is_latin = ('À'..='ž').contains(&c) && !"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c);
    c.is_ascii() || is_latin || "¡¿£§©®¶–—‘’“”…".contains(c)
}

/// A user's string, for text mode. A character that pdflatex lacks is shown by its number.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in polled(text.chars()) {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            _ if c.is_control() || c.is_whitespace() => escaped.push(' '),
            _ if c.is_ascii() => escaped.push(c),
            _ => match symbol(c) {
                Some(code) => escaped += &format!("\\ensuremath{{{code}}}"),
                None if is_native(c) => escaped.push(c),
                None => escaped += &format!("[U+{:04X}]", u32::from(c)),
            },
        }
    }
    escaped
}

/// The finished source. If it is long it is broken into lines, which changes nothing that TeX
/// reads.
pub(super) fn in_lines(source: &str) -> String {
    if source.len() <= LONGEST_UNBROKEN {
        return source.replace(MAY_BREAK, "");
    }
    let mut lines = String::with_capacity(source.len());
    let mut line_start = 0;
    let mut in_command = false;
    let mut previous = ' ';
    for c in polled(source.chars()) {
        let column = lines.len() - line_start;
        // A line may not end in the name of a command.
        in_command = previous == '\\' || (in_command && previous.is_ascii_alphabetic());
        match c {
            MAY_BREAK if column >= WIDTH / 2 => lines += "\\allowbreak\n",
            MAY_BREAK => {}
            ' ' if column >= WIDTH && matches!(previous, '+' | '-' | ';') => lines.push('\n'),
            ' ' if column >= 2 * WIDTH && previous != '\\' => lines.push('\n'),
            _ if column >= 3 * WIDTH && !in_command && c != ' ' && c != '\n' => {
                lines += "%\n";
                line_start = lines.len();
                lines.push(c);
            }
            _ => lines.push(c),
        }
        if lines.ends_with('\n') {
            line_start = lines.len();
        }
        previous = c;
    }
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_symbol_has_one_code() {
        for (characters, codes) in super::SYMBOLS {
            assert_eq!(
                characters.chars().count(),
                codes.split_whitespace().count(),
                "{characters}"
            );
        }
    }
}
