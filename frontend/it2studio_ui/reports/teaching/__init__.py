"""The teacher's pages of assignments. Their callbacks hold no key: the cookie is the teacher."""
