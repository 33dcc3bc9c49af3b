//! How this crate's types stand for the runtime's.
//!
//! A type is wrapped if it has methods that need files, codecs or the network, or that take or
//! give such a type, or this crate's [`Error`](crate::Error). A released method is written out on
//! the wrapper, where its path must lead to it. The rest are reached through `Deref`.

/// Lets a wrapper be used, and be printed, as the runtime's type in one of its fields.
macro_rules! wraps {
    ($wrapper:ident . $field:tt : $inner:ty) => {
        impl std::ops::Deref for $wrapper {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.$field
            }
        }

        impl std::fmt::Debug for $wrapper {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.$field.fmt(formatter)
            }
        }
    };
}
pub(crate) use wraps;
