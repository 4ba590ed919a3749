package draw

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// typeset writes only ASCII, and only commands that work in every font encoding.
func (tikz) typeset(text string) (string, float64) {
	var markup strings.Builder
	ems := 0.0
	for _, r := range text {
		shown := string(r)
		command, known := texCharacter(r)
		if !known {
			shown = fmt.Sprintf("[U+%04X]", r)
			command = "{" + shown + "}"
		}
		markup.WriteString(command)
		ems += textWidth(shown)
	}
	return markup.String(), ems
}

func texCharacter(r rune) (command string, known bool) {
	if command, known := texSymbols[r]; known {
		return "{" + command + "}", true
	}
	if r < unicode.MaxASCII {
		if strings.ContainsRune("-`',!?:;", r) {
			return "{" + string(r) + "}{}", true // no ligature with what follows
		}
		return string(r), true
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 || parts[0] > unicode.MaxASCII || !unicode.IsLetter(parts[0]) {
		return "", false
	}
	base := string(parts[0])
	accent, above := texAccentsAbove[parts[1]]
	if !above {
		accent, known = texAccentsBelow[parts[1]]
	} else if base == "i" || base == "j" {
		base = `\` + base // without its dot
	}
	return accent + "{" + base + "}", above || known
}

var texAccentsAbove = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`,
	0x307: `\.`, 0x308: `\"`, 0x30A: `\r`, 0x30B: `\H`, 0x30C: `\v`,
}

var texAccentsBelow = map[rune]string{0x323: `\d`, 0x326: `\textcommabelow`, 0x327: `\c`, 0x331: `\b`}

var texSymbols = map[rune]string{
	'#': `\#`, '%': `\%`, '&': `\&`, '_': `\_`, '$': `\char36`, '^': `\^{}`, '~': `$\sim$`, '"': `\ttfamily\char34`,
	'\\': `$\backslash$`, '{': `$\{$`, '}': `$\}$`, '<': `$<$`, '>': `$>$`, '|': `$|$`,

	'ß': `\ss`, 'æ': `\ae`, 'Æ': `\AE`, 'œ': `\oe`, 'Œ': `\OE`, 'ø': `\o`, 'Ø': `\O`, 'ł': `\l`, 'Ł': `\L`, 'ı': `\i`,
	'–': `--`, '—': `---`, '‘': "`", '’': `'`, '“': "``", '”': `''`, '…': `\dots`, '¡': "!`", '¿': "?`",
	'−': `$-$`, '×': `$\times$`, '±': `$\pm$`, '·': `$\cdot$`, '°': `$^\circ$`, '′': `$'$`, '∞': `$\infty$`,
	'∅': `$\emptyset$`, '→': `$\to$`, 'µ': `$\mu$`,

	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ζ': `$\zeta$`,
	'η': `$\eta$`, 'θ': `$\theta$`, 'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`,
	'ν': `$\nu$`, 'ξ': `$\xi$`, 'ο': `$o$`, 'π': `$\pi$`, 'ρ': `$\rho$`, 'ς': `$\varsigma$`, 'σ': `$\sigma$`,
	'τ': `$\tau$`, 'υ': `$\upsilon$`, 'φ': `$\varphi$`, 'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`,
	'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`, 'Ξ': `$\Xi$`, 'Π': `$\Pi$`,
	'Σ': `$\Sigma$`, 'Υ': `$\Upsilon$`, 'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}
