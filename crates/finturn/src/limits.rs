//! The flags that raise the limits.

use grammar::{Limit, Limits};

macro_rules! limit_flags {
    ($($(#[doc = $help:literal])* $field:ident $limit:ident $flag:literal,)*) => {
        #[derive(clap::Args)]
        #[command(next_help_heading = "Limits", next_display_order = 100)]
        pub(crate) struct LimitArgs {
            $(
                $(#[doc = $help])*
                #[arg(long = $flag, global = true, hide_short_help = true, value_name = "N", value_parser = count)]
                #[arg(default_value_t = Limits::default().get(Limit::$limit))]
                $field: u64,
            )*
            /// Steps of the whole command; for grade, of one attempt, and for accepts, of one word
            /// [default: 500000000, and more in proportion to --max-steps]
            #[arg(long, global = true, hide_short_help = true, value_name = "N", value_parser = count)]
            max_total_steps: Option<u64>,
        }

        impl LimitArgs {
            pub(crate) fn limits(&self) -> Limits {
                let limits = Limits::default()$(.$field(self.$field))*;
                self.max_total_steps.map_or(limits, |most| limits.max_total_steps(most))
            }
        }

        /// The advice for having reached `limit`.
        pub(crate) fn how_to_raise(limit: Limit) -> String {
            match limit {
                $(Limit::$limit => concat!("raise the limit with --", $flag).to_owned(),)*
                Limit::TotalSteps => "raise the limit with --max-total-steps".to_owned(),
                _ => "see --help for the limits".to_owned(),
            }
        }
    };
}

limit_flags! {
    /// Steps of one construction, each a few nanoseconds
    max_steps Steps "max-steps",
    /// States or variables that one construction builds
    max_states States "max-states",
    /// Moves, symbols of rules and table entries that one construction stores
    max_size Size "max-size",
    /// Linear sets held while computing exponent vectors
    max_sets Sets "max-sets",
    /// Symbols of a word that has to be written out in full
    max_word_length WordLength "max-word-length",
    /// Bytes of one input file
    max_file_size FileSize "max-file-size",
    /// Depth of brackets or elements in an input
    max_nesting Nesting "max-nesting",
    /// Distinct terminals, variables, states or stack symbols in an input
    max_symbols Symbols "max-symbols",
    /// Files that grade takes from its folders and zip files
    max_files Files "max-files",
}

/// A whole number, such as `5000`, `5_000` or `5e3`.
fn count(text: &str) -> Result<u64, String> {
    let text = text.replace('_', "");
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let value =
        || digits.parse::<u64>().ok()?.checked_mul(10_u64.checked_pow(zeros.parse().ok()?)?);
    value().ok_or_else(|| "expected a whole number below 2^64, such as 5000000 or 5e6".to_owned())
}
