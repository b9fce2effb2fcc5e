//! Lets one declaration of a table serve for lending it to the runtime and for writing it as code.

/// A table, or a part of one.
pub trait Field {
    /// This type with borrowed bytes.
    type View<'t>
    where
        Self: 't;

    /// Lends it to the runtime.
    fn view(&self) -> Self::View<'_>;

    /// Shows every field to `writer`, in order.
    fn write(&self, writer: &mut dyn Writer);
}

/// Receives a table as the parts of a struct expression.
pub trait Writer {
    /// Starts a struct.
    fn open(&mut self, name: &'static str);
    /// Names the value that comes next.
    fn field(&mut self, name: &'static str);
    /// Ends the innermost struct.
    fn close(&mut self);
    /// A `bool`.
    fn flag(&mut self, value: bool);
    /// An integer of any type.
    fn number(&mut self, value: u64);
    /// A byte string.
    fn bytes(&mut self, value: &[u8]);
}

macro_rules! scalars {
    ($($scalar:ty => $method:ident),*) => {$(
        impl Field for $scalar {
            type View<'t> = Self;

            fn view(&self) -> Self {
                *self
            }

            fn write(&self, writer: &mut dyn Writer) {
                writer.$method((*self).into());
            }
        }
    )*};
}
scalars!(bool => flag, u8 => number, u32 => number, u64 => number);

/// Declares a struct that is generic over `B`, and makes it a [`Field`].
macro_rules! table {
    ($(#[$doc:meta])* struct $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<B> {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl<B: Field> Field for $name<B> {
            type View<'t> = $name<B::View<'t>> where B: 't;

            fn view(&self) -> Self::View<'_> {
                $name { $($field: self.$field.view(),)* }
            }

            fn write(&self, writer: &mut dyn Writer) {
                writer.open(stringify!($name));
                $(writer.field(stringify!($field)); self.$field.write(writer);)*
                writer.close();
            }
        }
    };
}
