"""The five methods, in N and mm, on sections that are already read and checked."""
