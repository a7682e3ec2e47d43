"""Thanks, greetings and condolences, which many people write in the same words at the same time."""

from collections.abc import Collection
from functools import cache

from classifier.text.stable_words import common_words, words_of

# Any one of these marks the occasion.
_OCCASIONS = """
    thanks thank thx birthday bday congrats congratulations welcome happy merry morning goodnight luck wishes
    condolences sorry peace rip bless amen anniversary recovery mubarak
    спасибо благодарю рождения поздравляю поздравляем поздравления годом праздником наступающим рождеством
    доброе пожаловать соболезную соболезнования удачи выздоравливай воскрес воскресе
    дякую народження вітаю вітаємо вітання роком святом різдвом ранку співчуття співчуваю слава
    gracias cumpleaños feliz felices felicidades felicitaciones enhorabuena bienvenido bienvenida buenos
    pésame obrigado obrigada parabéns aniversário vindo vinda pêsames
    grazie auguri compleanno buongiorno benvenuto benvenuta complimenti condoglianze buon
    merci anniversaire joyeux félicitations bienvenue condoléances
    danke dank geburtstag glückwunsch willkommen frohe frohes beileid besserung
    teşekkürler teşekkür tebrikler kutlu günaydın geldin geçmiş sağolsun
    selamat kasih makasih berduka
    شكرا شكراً مبارك مبروك ميلاد صباح السلام جزاك بخير ممنون مرسی مبارک تبریک تسلیت
    धन्यवाद जन्मदिन बधाई शुभकामनाएं 谢谢 感谢 快乐 恭喜 欢迎 早安 节哀
"""
# These go with an occasion, and say nothing of their own.
_TRIMMINGS = """
    wish wishing dear wonderful lovely fantastic amazing awesome joy happiness health healthy returns
    blessed blessings heartfelt warmest deepest sincere prayers speedy deserved achievement celebrate
    christmas easter eid ramadan diwali holidays prosperous sharing helpful useful informative appreciated
    explanation dreams
    днем желаю счастья здоровья любви успехов наилучшего огромное большое дорогая дорогой новым утро
    бажаю щастя щиро новим muchas muchos cumplas deseo mejor año nuevo navidad días saúde felicidade
    tanti cuore natale herzlichen gute liebe vielen doğum günün olsun ulang tahun semoga sehat panjang umur
    تولدت عزیزم عيد سعيد الله عليكم ورحمة وبركاته 生日快乐 新年快乐万事如意 身体健康 谢谢分享 非常感谢
"""
_MOST_WORDS = 30
# Room for the name of whoever is meant.
_MOST_OTHER_WORDS = 2


def is_pleasantry(words: Collection[str]) -> bool:
    """`words` are the distinct ones that `words_of` gives."""
    occasions = _words_in(_OCCASIONS)
    if len(words) > _MOST_WORDS or occasions.isdisjoint(words):
        return False
    return len(set(words) - occasions - _words_in(_TRIMMINGS) - common_words()) <= _MOST_OTHER_WORDS


@cache
def _words_in(listed: str) -> frozenset[str]:
    return frozenset(word for entry in listed.split() for word in words_of(entry))
