-- What must be remembered from tick to tick is declared here, and read as game.lives.
game_variables { lives = 2 }

-- An effect gets the two sprites of its rule, and the parameters on the rule's line.
effect("hurt", { parameters = { damage = 1 }, mechanic = "{b}-hurt" }, function(victim, trap, given)
  trap:kill()
  game.lives = game.lives - given.damage
  if game.lives <= 0 then victim:kill() end
end)

-- A condition is for a rule's `if=` or `unless=`.
condition("hasAllGems", function()
  return game.count("gem") == 0
end)
