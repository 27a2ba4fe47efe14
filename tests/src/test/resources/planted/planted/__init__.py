from planted._native import crash, first_letter, leak, twice
