"""VGDL games, their agents and their Gymnasium environments. Importing this registers `vgdlab/NAME-v0`."""

from vgdlab._native import VERSION, Error, InputError, InputWarning
from vgdlab.envs import Env, VectorEnv, register_bundled_games
from vgdlab.episodes import Episode, agents, play, replay
from vgdlab.game import Game, Level, games
from vgdlab.state import Action, Sprite, State

__version__ = VERSION
__all__ = [
    "Action",
    "Env",
    "Episode",
    "Error",
    "Game",
    "InputError",
    "InputWarning",
    "Level",
    "Sprite",
    "State",
    "VectorEnv",
    "agents",
    "games",
    "play",
    "replay",
]

register_bundled_games()
