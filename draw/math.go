package draw

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/graph-genus/genus/internal/lazy"
	"github.com/graph-genus/genus/internal/tex"
)

// A run is a stretch of a name on one level.
type run struct {
	text  string
	level level
	// isStacked says that it stands above or below the run before it.
	isStacked bool
}

// A level goes by its sign in TeX.
type level string

const (
	onLine      level = ""
	subscript   level = "_"
	superscript level = "^"
)

// script matches the sign, and then anything in braces, a whole number, or one character.
var script = lazy.Pattern(`([_^])(?:\{([^{}]+)\}|(-?[0-9]+|[^\s_^{}]))`)

// scriptSize is the size of a script, in ems of the line.
const scriptSize = 0.75

// runsOf splits a name at its sub- and superscripts. A sign that nothing fitting follows stays text.
func runsOf(name string) (runs []run) {
	for name != "" {
		at := script().FindStringSubmatchIndex(name)
		if at == nil {
			return append(runs, run{text: name})
		}
		if at[0] > 0 {
			runs = append(runs, run{text: name[:at[0]]})
		}
		own := run{text: string(script().ExpandString(nil, "$2$3", name, at)), level: level(name[at[2]:at[3]])}
		if len(runs) > 0 {
			last := runs[len(runs)-1]
			own.isStacked = last.level != onLine && last.level != own.level && !last.isStacked
		}
		runs, name = append(runs, own), name[at[1]:]
	}
	return runs
}

// widthOf returns the width in ems of some runs.
func widthOf(runs []run, f format) (ems float64) {
	before := 0.0
	for _, r := range runs {
		_, own := f.typeset(r.text)
		if r.level != onLine {
			own *= scriptSize
		}
		if ems += own; r.isStacked {
			ems -= min(own, before)
		}
		before = own
	}
	if slices.ContainsFunc(runs, func(r run) bool { return r.isStacked }) {
		ems += 0.3 // They reach into the round ends of the outline.
	}
	return ems
}

func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

var latinWord = lazy.Pattern(`[A-Za-z]+|[^A-Za-z]+`)

// typesetMath moves each run by hand, since not every viewer knows baseline-shift. The moves are in
// ems, so that they suit a sign as well as a label.
func (svg) typesetMath(runs []run) string {
	drops := map[level]float64{subscript: 0.22, superscript: -0.38}
	var markup strings.Builder
	drop, back, gap := 0.0, 0.0, 0.0
	for _, r := range runs {
		size, width := 1.0, textWidth(r.text)
		if r.level != onLine {
			size = scriptSize
		}
		shift := gap
		if gap = 0; r.isStacked {
			shift, gap = -back, max(back-size*width, 0)
		}
		fmt.Fprintf(&markup, `<tspan font-size="%s%%" dx="%sem" dy="%sem">`, number(100*size), number(shift/size), number((drops[r.level]-drop)/size))
		for _, word := range latinWord().FindAllString(r.text, -1) {
			if isLatin(rune(word[0])) {
				markup.WriteString(`<tspan font-style="italic">` + word + `</tspan>`)
			} else {
				markup.WriteString(html.EscapeString(word))
			}
		}
		markup.WriteString(`</tspan>`)
		drop, back = drops[r.level], size*width
	}
	return markup.String()
}

// typesetMath lets only letters, digits and a few signs into math mode. All else is text in a box.
func (tikz) typesetMath(runs []run) string {
	var markup strings.Builder
	for i, r := range runs {
		if r.level != onLine && !r.isStacked && (i == 0 || runs[i-1].level != onLine) {
			markup.WriteString("{}")
		}
		markup.WriteString(string(r.level) + "{")
		for _, c := range r.text {
			switch character, _ := tex.Character(c); {
			case isLatin(c) || '0' <= c && c <= '9':
				markup.WriteRune(c)
			case strings.ContainsRune("+-=(),./", c):
				markup.WriteString("{" + string(c) + "}")
			case r.level == onLine:
				markup.WriteString(`\mbox{` + character + `}`)
			default:
				markup.WriteString(`\mbox{\fontsize{6}{6}\selectfont{}` + character + `}`)
			}
		}
		markup.WriteString("}")
	}
	return "${}" + markup.String() + "$"
}
