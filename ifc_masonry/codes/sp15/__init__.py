"""SP 15.13330, masonry and reinforced masonry structures."""
