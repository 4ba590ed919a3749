package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/cmd/genus/internal/cli"
	"github.com/graph-genus/genus/draw"
	"github.com/graph-genus/genus/graphio"
)

func (a *app) rootCommand() *cobra.Command {
	cmd := a.bareRootCommand()
	cmd.AddCommand(a.filterCommand(), a.embedCommand(), a.countCommand(), a.checkCommand(), a.facesCommand(), a.dualCommand(),
		a.handlesCommand(), a.obstructionCommand(), a.drawCommand(), a.multiGenusCommand())
	cmd.AddCommand(a.certificateCommands()...)
	return cmd
}

func (a *app) bareRootCommand() *cobra.Command {
	var limit int
	var split genus.Part
	var maximum bool
	cmd := a.command("genus [FILE...]", "Print the genus of each graph",
		`Each graph gets one line: its genus, or bounds such as 7..9 if the search was
stopped, or "error". With no FILE, or with -, standard input is read. The format
is detected: graph6, edge lists, GraphML, DOT and many more. The search starts from
an embedding or a certificate in the input, once it has been checked.

Exit status: 0 all done; 1 a bad record or a failed write; 2 wrong usage;
3 some graph undecided; 130 interrupted.`,
		func(cmd *cobra.Command) (cli.Status, error) {
			if err := exclude(cmd, "maximum", "max", "split"); err != nil {
				return 0, err
			}
			switch {
			case maximum:
				return a.session.Maximum(cmd.Context()), nil
			case split.Count == 0:
				return a.session.Minimum(cmd.Context(), limit), nil
			case limit == cli.Unset:
				return 0, errors.New(`--split needs --max G, as it splits the question "is the genus at most G?"; --part splits a list`)
			}
			return a.session.SearchPart(cmd.Context(), limit, split), nil
		})
	cmd.Example = `  echo 'IheA@GUAo' | genus
  nauty-geng -c 9 | genus filter --min 3
  nauty-geng -c 8 | genus filter --surface nonorientable --max 1
  genus --timeout 10s --json network.graphml
  genus --checkpoint hard.save hard.g6`
	genusFlag(cmd, &limit, "max", "print >G for a genus above `G`, which is faster than finding it")
	cmd.Flags().BoolVar(&maximum, "maximum", false, "print the maximum genus: the largest of any cellular embedding")
	splitFlag(cmd, &split, "search for a genus at most --max")
	a.searchFlags(cmd)
	a.checkpointFlag(cmd)
	a.partFlag(cmd)
	a.jsonFlag(cmd)
	cmd.Flags().Bool("version", false, "print the version")
	cmd.Version = version()
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	cmd.CompletionOptions.DisableDefaultCmd = true
	cmd.SuggestionsMinimumDistance = mostTypos
	return cmd
}

// isPlainRun reports arguments that neither name a subcommand nor ask for help or advice.
func isPlainRun(args []string) bool {
	root := new(app).bareRootCommand()
	return root.ParseFlags(args) == nil && (root.Flags().NArg() == 0 || strings.ContainsAny(root.Flags().Arg(0), "./"))
}

func (a *app) filterCommand() *cobra.Command {
	var f cli.Filter
	cmd := a.command("filter [FILE...]", "Keep the graphs whose genus lies in a range",
		`Records are copied byte for byte unless --to is given. With --to alone, every
graph is converted. An undecided graph is named on standard error.`,
		func(cmd *cobra.Command) (cli.Status, error) {
			switch {
			case f.Minimal != "" && f.Min == cli.Unset:
				return 0, errors.New("--minimal needs --min G, the genus that the graph must fall below")
			case f.Minimal != "" && f.Only != "":
				return 0, errors.New("--minimal does not combine with --only")
			case f.Min == cli.Unset && f.Max == cli.Unset && f.To == graphio.Auto && f.Only == "":
				return 0, errors.New("filter needs --min, --max, --only or --to")
			case f.Max != cli.Unset && f.Min > f.Max:
				return 0, fmt.Errorf("--min %d is above --max %d", f.Min, f.Max)
			case f.UndecidedFile == "-":
				return 0, errors.New("--undecided needs a file of its own")
			}
			return a.session.Filter(cmd.Context(), f), nil
		})
	genusFlag(cmd, &f.Min, "min", "keep graphs of genus at least `G`")
	genusFlag(cmd, &f.Max, "max", "keep graphs of genus at most `G`")
	cmd.Flags().Var(newValue(&f.Minimal, "", oneOf(genus.Subgraph, genus.Minor)), "minimal",
		"keep graphs that are minimal in this `ORDER`: subgraph, if they fall below --min\n"+
			"when any edge is deleted, or minor, if also when any is contracted")
	onlyFlag(cmd, &f.Only, "keep graphs that have an embedding with a genus in the range, and")
	cmd.Flags().Var(newValue(&f.To, "", oneOf(graphio.Graph6, graphio.Sparse6, graphio.Multicode)),
		"to", "write the graphs as `FORMAT`: graph6, sparse6 or multicode")
	cmd.Flags().StringVar(&f.UndecidedFile, "undecided", "", "write the undecided graphs to `FILE`; only a whole list replaces an earlier one")
	a.searchFlags(cmd)
	a.checkpointFlag(cmd)
	a.partFlag(cmd)
	return cmd
}

func (a *app) embedCommand() *cobra.Command {
	var c cli.Choice
	var chosenFormat func() (graphio.Format, error)
	cmd := a.command("embed [FILE...]", "Write embeddings of each graph",
		"An embedding lists the neighbours of every vertex in clockwise order.",
		func(cmd *cobra.Command) (cli.Status, error) {
			c.All = c.All || c.Distinct
			if c.Split.Count > 0 && !c.All {
				return 0, errors.New("--split needs --all")
			}
			format, err := chosenFormat()
			if err := cmp.Or(err, exclude(cmd, "split", "distinct"), exclude(cmd, "maximum", "genus")); err != nil {
				return 0, err
			}
			return a.session.Embed(cmd.Context(), c, format), nil
		})
	choiceFlags(cmd, &c)
	cmd.Flags().BoolVar(&c.Maximum, "maximum", false, "embeddings of maximum genus")
	cmd.Flags().BoolVar(&c.All, "all", false, "every embedding, one of each mirror pair")
	chosenFormat = a.embeddingFormatFlags(cmd)
	a.searchFlags(cmd)
	a.partFlag(cmd)
	return cmd
}

func (a *app) countCommand() *cobra.Command {
	var c cli.Choice
	var distribution bool
	cmd := a.command("count [FILE...]", "Count the embeddings of each graph",
		`Each graph gets one line: the number that "genus embed --all" would write.`,
		func(cmd *cobra.Command) (cli.Status, error) {
			if err := cmp.Or(exclude(cmd, "distribution", "genus", "distinct", "only", "faces", "symmetry", "split"), exclude(cmd, "split", "distinct")); err != nil {
				return 0, err
			}
			if distribution {
				return a.session.Distribution(cmd.Context()), nil
			}
			return a.session.Count(cmd.Context(), c), nil
		})
	choiceFlags(cmd, &c)
	cmd.Flags().BoolVar(&distribution, "distribution", false, "count the rotation systems of genus 0, 1, ..., with mirror images counted separately\n"+
		"unless --surface allows twisted edges")
	a.searchFlags(cmd)
	a.checkpointFlag(cmd)
	a.partFlag(cmd)
	a.jsonFlag(cmd)
	return cmd
}

func (a *app) checkCommand() *cobra.Command {
	var invariants bool
	cmd := a.command("check [FILE...]", "Print the genus of each given embedding",
		`The input is an embedding in any format, lists of neighbours in clockwise order,
a mesh, or one face a line with --format faces. The genus comes from tracing the
faces, and need not be the graph's minimum. For a non-orientable embedding it is
the number of crosscaps.`,
		func(cmd *cobra.Command) (cli.Status, error) { return a.session.Check(cmd.Context(), invariants), nil })
	cmd.Flags().BoolVar(&invariants, "invariants", false, "add the face lengths, the edge-width and face-width, whether the embedding is\n"+
		"strong and polyhedral, and the order of its group")
	a.surfaceFlag(cmd, "insist on a `KIND` of surface, orientable or nonorientable, or print the Euler\ngenus of any")
	a.partFlag(cmd)
	a.jsonFlag(cmd)
	return cmd
}

func (a *app) drawCommand() *cobra.Command {
	var p cli.Picture
	var format string
	formatOfExtension := map[string]string{"": "svg", ".svg": "svg", ".tex": "tikz", ".tikz": "tikz"}
	cmd := a.command("draw [FILE...]", "Draw an embedding", sourceHelp,
		func(cmd *cobra.Command) (cli.Status, error) {
			if err := checkSourceFlags(cmd); err != nil {
				return 0, err
			}
			if p.File == "-" {
				p.File = ""
			}
			switch cmp.Or(format, formatOfExtension[strings.ToLower(filepath.Ext(p.File))]) {
			case "svg":
				p.Render = draw.Style.SVG
			case "tikz":
				p.Render = draw.Style.TikZ
			default:
				return 0, fmt.Errorf("%s is named neither .svg nor .tex; choose --to svg or --to tikz", p.File)
			}
			return a.session.Draw(cmd.Context(), p), nil
		})
	sourceFlags(cmd, &p.Source)
	f := cmd.Flags()
	f.BoolVar(&p.Style.NoTints, "no-tints", false, "leave the faces white")
	f.BoolVar(&p.Style.NoLabels, "no-labels", false, "draw the vertices as dots, without names")
	f.BoolVar(&p.Style.Core, "core", false, "leave out the pendant trees")
	f.BoolVar(&p.Style.Handles, "handles", false, "colour the edges that pass over each handle or crosscap")
	f.BoolVar(&p.Style.MathLabels, "math-labels", false, "set names such as x_1 and a^2 as mathematics")
	f.Var(newValue(&p.Style.Width, "", parseWidth), "width", "make the picture `LENGTH` wide, such as 12cm, and warn if its labels get too small")
	f.Var(newValue(&p.Index, "", between(1, math.MaxInt32)), "index", "draw record `N` of the input, counted from 1")
	f.Var(newValue(&format, "", oneOf("svg", "tikz")), "to", "write `FORMAT`: svg or tikz (default: by the name after -o, else svg)")
	f.StringVarP(&p.File, "output", "o", "", "write to `FILE`")
	a.searchFlags(cmd)
	return cmd
}

func (a *app) multiGenusCommand() *cobra.Command {
	cmd := a.command("multi_genus [WORD...]", "Stand in for G. Brinkmann's multi_genus",
		`Multicode is read from standard input, and embeddings are written as planar_code.

  w, wa      write one minimum embedding, or all of them
  l<x>       give up above genus x
  F          with l<x>: write the graphs of genus above x
  f<x>       write one embedding of genus exactly x
  fa<x>      write all of those
  fm<x>      write one embedding if the minimum genus is x
  nb, o      as --no-bounds and --no-relabel
  L          write the byte 255 before the output for each graph`,
		func(cmd *cobra.Command) (cli.Status, error) {
			words, err := cli.ParseWords(a.session.Files)
			if err != nil {
				return 0, err
			}
			a.session.Files = nil // the arguments were words
			if !cmd.Flags().Changed("format") {
				a.session.Format = graphio.Multicode
			}
			return a.session.MultiGenus(cmd.Context(), words), nil
		})
	cmd.Flags().Lookup("format").Usage = "read the input as `NAME`, or detect it with auto (default multicode)"
	a.engineFlags(cmd)
	a.partFlag(cmd)
	return cmd
}
