"""What each method's template and calculation sheet say."""
