//! `cargo xtask plot`: the sizes of the PDAs for the witness families, beside the proven floors.

use anyhow::{Context, Result};
use grammar::Limits;
use lower_bounds::Witness;
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use word_bounded::{Method, Options, convert};

use crate::shell;

/// The colours stay apart for readers who are colour-blind.
const PUMPING: RGBColor = RGBColor(213, 94, 0);
const FEWEST_TURNS: RGBColor = RGBColor(0, 114, 178);
const ONE_TURN: RGBColor = RGBColor(0, 158, 115);

const FONT: &str = "sans-serif";

struct Family {
    title: &'static str,
    members: Vec<u32>,
    witness: fn(u32, &Limits) -> Result<Witness, lower_bounds::Error>,
}

/// A size for each `n`.
struct Curve {
    label: String,
    colour: RGBColor,
    is_floor: bool,
    points: Vec<(u32, f64)>,
}

pub(crate) fn run() -> Result<()> {
    let families = [
        Family {
            title: "unary-power (Theorem 4)",
            members: (1..=16).collect(),
            witness: Witness::unary_power,
        },
        Family {
            title: "turn-chain, m = 3 (Theorem 5)",
            members: (1..=16).collect(),
            witness: |n, limits| Witness::turn_chain(n, 3, limits),
        },
        Family {
            title: "coprime (Theorem 6)",
            members: (2..=32).collect(),
            witness: Witness::coprime,
        },
    ];
    let path = shell::root().join("docs/sizes.svg");
    let curves = families.iter().map(Family::curves).collect::<Result<Vec<_>>>()?;
    let page = SVGBackend::new(&path, (1140, 440)).into_drawing_area();
    page.fill(&WHITE)?;
    for (index, panel) in page.split_evenly((1, families.len())).iter().enumerate() {
        draw(panel, &families[index], &curves[index])?;
    }
    page.present()?;
    println!("wrote docs/sizes.svg");
    Ok(())
}

impl Family {
    /// Each construction, and the floor for as many turns as it takes.
    fn curves(&self) -> Result<Vec<Curve>> {
        let compact = Options::default();
        let mut constructions = vec![("pumping", PUMPING, compact.clone().method(Method::Pumping))];
        constructions.push(("compact", FEWEST_TURNS, compact.clone()));
        // Where turns are needed anyway, the compact PDA already spends them.
        if (self.witness)(self.members[0], &Limits::default())?.turn_floor() == 0 {
            constructions.push(("compact --turns 1", ONE_TURN, compact.turns(1)));
        }
        let (mut curves, mut floors) = (Vec::new(), std::collections::BTreeMap::new());
        for (name, colour, options) in constructions {
            let (points, turns) = self.sizes(&options)?;
            curves.push(Curve { label: name.to_owned(), colour, is_floor: false, points });
            floors.insert(turns, colour);
        }
        for (turns, colour) in floors {
            let label = format!("floor for {turns} turn{}", if turns == 1 { "" } else { "s" });
            let points = self.members.iter().map(|&n| Ok((n, self.floor(n, turns)?)));
            let points = points.collect::<Result<_>>()?;
            curves.push(Curve { label, colour, is_floor: true, points });
        }
        Ok(curves)
    }

    /// The sizes as far as the limits allow, and the most turns among them.
    fn sizes(&self, options: &Options) -> Result<(Vec<(u32, f64)>, u64)> {
        let (limits, mut points, mut turns) = (Limits::default(), Vec::new(), 0);
        for &n in &self.members {
            let conversion = match convert((self.witness)(n, &limits)?.language(), options, &limits)
            {
                Err(error) if error.exceeded_limit().is_some() => break,
                conversion => conversion?,
            };
            points.push((n, conversion.pda().size() as f64));
            turns = turns.max(conversion.turns());
        }
        Ok((points, turns))
    }

    fn floor(&self, n: u32, turns: u64) -> Result<f64> {
        let floor = (self.witness)(n, &Limits::default())?.size_floor(turns);
        Ok(u32::try_from(floor.context("a PDA has fewer turns than its floor")?)?.into())
    }
}

fn draw(panel: &DrawingArea<SVGBackend, Shift>, family: &Family, curves: &[Curve]) -> Result<()> {
    let last = family.members.last().copied().unwrap_or_default();
    let mut chart = ChartBuilder::on(panel)
        .caption(family.title, (FONT, 19))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(58)
        .build_cartesian_2d(0..last, (1.0..1e7).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .max_light_lines(1)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .y_label_formatter(&power_of_ten)
        .x_desc("n")
        .y_desc("states × stack symbols")
        .draw()?;
    for curve in curves {
        let (points, style) = (curve.points.iter().copied(), curve.colour.stroke_width(2));
        let series = if curve.is_floor {
            chart.draw_series(DashedLineSeries::new(points, 5, 5, style))?
        } else {
            chart.draw_series(LineSeries::new(points, style).point_size(2))?
        };
        let dash = if curve.is_floor { 5 } else { 25 };
        series
            .label(&curve.label)
            .legend(move |(x, y)| DashedPathElement::new([(x, y), (x + 25, y)], dash, 5, style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .legend_area_size(34)
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    Ok(())
}

/// As `10³`.
fn power_of_ten(value: &f64) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    "10".chars().chain(format!("{:.0}", value.log10()).chars().filter_map(raised)).collect()
}
