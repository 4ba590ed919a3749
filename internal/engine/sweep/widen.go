package sweep

import "github.com/graph-genus/genus/internal/search"

// widen runs ever wider beams in alternating directions, for as long as goOn says so
// after each and the meter allows. A beam that has no room becomes an exact pass.
func (s *setup) widen(p *pass, goOn func() bool) {
	for s.improveAsOwed(&s.owed) {
		s.meter.Report(s.prospects())
		p.beam = s.beam
		if at := s.stopped[s.direction]; at != nil {
			p.beam = at.beam
		} else if !p.beamFits(s.plans[s.direction]) {
			if s.isPlain {
				return
			}
			p.beam = unlimited
			if s.part != search.Whole {
				s.direction = 0
			}
		}
		if !p.run(s.plans[s.direction]) {
			return
		}
		// The setup gets as much as the last pass, which is a fraction of what the next will take.
		s.beam, s.direction, s.owed = min(s.beam*beamGrowth, widestBeam), 1-s.direction, p.work
		if p.beam != unlimited {
			p.teachLosses(s.plans[s.direction])
		}
		if !goOn() {
			return
		}
	}
}

// improveAsOwed reports whether the meter allows the next pass. An improvement that a stop cuts short stays
// owed, as a poor order would slow all the rest. It shrinks each time, so that short runs too get past it.
func (s *setup) improveAsOwed(owed *int64) bool {
	if s.meter.Stopped() {
		return false
	}
	if *owed > 0 && !s.improve(*owed) {
		*owed = *owed * 3 / 4
		return false
	}
	*owed = 0
	return true
}

// beamFits reports whether the levels have room for the beam, which may hold twice
// its width before it is cut.
func (p *pass) beamFits(along *plan) bool {
	shape := p.largestLayout(along)
	return 2*int64(p.beam)*shape.stateBytes() <= p.levelBytes() && p.beam < widestBeam
}

// prospects follow the widest cut.
func (s *setup) prospects() search.Prospects {
	switch {
	case s.order.widest <= goodCut:
		return search.Good
	case s.order.widest <= fairCut:
		return search.Fair
	}
	return search.Slim
}

// reportEndInSight asks for most of the turns. On a symmetric graph that is not the sweep's due:
// its folds use a small part of the group, and an engine that uses all of it often ends sooner.
func (s *setup) reportEndInSight() {
	if len(s.annealer.automorphisms) == 0 {
		s.meter.Report(search.OnlyHope)
	}
}
