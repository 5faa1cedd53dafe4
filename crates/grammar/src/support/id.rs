//! Typed indices.

/// An index of one kind of thing, numbered from 0.
pub trait Id: Copy + Eq + std::hash::Hash {
    /// The id at `index`.
    ///
    /// # Panics
    /// If `index` needs more than 32 bits, which no table that fits in memory reaches.
    fn new(index: usize) -> Self;

    /// The position of this id.
    fn index(self) -> usize;
}

/// Defines a type that implements [`Id`](crate::support::Id) and indexes slices and vectors.
#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The position of this id in its table of names.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::support::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                $name(u32::try_from(index).expect("a table in memory has under 2^32 entries"))
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        $crate::define_id!(@index $name, [T]);
        $crate::define_id!(@index $name, Vec<T>);
    };
    (@index $name:ident, $table:ty) => {
        impl<T> std::ops::Index<$name> for $table {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $table {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}
