game_variables { rings = 0 }

mechanic("raise-bars", "Ring a bell twice to raise the bars")
mechanic("thaw", "Take the last torch, and the snow beside you melts")

effect("ring", { mechanic = "ring" }, function()
  if game.rings == 2 then return false end
  game.rings = game.rings + 1
  if game.rings < 2 then return end
  for _, bars in ipairs(game.find("bars")) do
    game.emit("raise-bars", bars)
    bars:kill()
  end
end)

on_tick(function()
  if game.count("torch") > 0 then return end
  for _, snow in ipairs(game.find("snow")) do
    if math.abs(snow.x - game.avatar.x) + math.abs(snow.y - game.avatar.y) == 1 then
      game.emit("thaw", snow)
      snow:kill()
    end
  end
end)
