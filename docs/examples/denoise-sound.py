"""Suppresses each electrode's own noise with SOUND from mne-denoise (Mutanen et al. 2018)."""
# setting: regularization = 0.1; SOUND's lambda. A larger one smooths more.
# setting: iterations = 5; How often the noise of every channel is estimated.

from mne_denoise.sound import SOUND


def apply(data):
    model = SOUND(lambda_=data.settings.regularization, n_iter=data.settings.iterations, reference="best", random_state=1)
    return model.fit_transform(data.to_mne())
