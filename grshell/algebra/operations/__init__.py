"""Operations on scalars, as the language's functions and the commands offer them."""
