"""How quickly and how harmlessly Weir follows traffic on one link."""
