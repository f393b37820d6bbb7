 	a b\  	
