"""Tells GB18030 text from other code pages, whose bytes often decode as GB18030 too."""

from __future__ import annotations

import re

# The commonest characters of everyday and of trading Chinese. Nine in ten of a real text are among
# them, and under a third of what another code page turns into.
_COMMON = frozenset(
    "啊阿爱安按案吧八巴把白百败般版半办包薄保宝报爆北倍备被本比笔蔽币闭必避边编便变标表别兵冰"
    "病并波补不布步簿部才财采参仓藏操策侧测层叉查察差拆产场尝常长偿超朝车撤沉陈称城成乘程承吃"
    "持迟尺充冲初出除础储触处穿传船串窗创纯戳此次从粹村存寸撮错达答打大带代贷待担单旦但弹当档"
    "倒导到道得的登等低抵底地第递点典电掉吊调跌叠定订丢东动冻抖逗都独读度端短段断兑队对多额而"
    "儿尔二发阀法繁反返范方房防访放非飞废费分份封峰风否夫幅符服浮福府副覆赋复付父负富附该改盖"
    "干杆感刚杠高告割革格隔个各给根跟更工攻功供公共钩构购够估古股故固挂关官观管光广规归滚国果"
    "过哈孩海害含函汉毫好耗号核和何合河黑很衡红候后乎忽护互户花华划化话欢环还缓换黄挥回会汇绘"
    "混豁活火获或货击基机积激极辑集及急即级几己技季济计记既际继纪佳家加假价架监坚间检简减荐鉴"
    "见键件渐建将江讲降交脚角教较叫接阶截节结解界借介金今紧仅进禁近尽京惊精经警静境径竟净究久"
    "九旧就居局举聚拒据具距句剧卷觉决绝均军卡开看考靠科可刻客空控口扣苦库跨块快款矿况亏馈括扩"
    "来赖兰滥劳老乐雷累类冷离理李里历利例立力联连敛链两量了料列烈林临零灵领另令留刘流六龙路录"
    "陆旅屡虑律率滤略轮论罗逻落络妈码马吗买卖满慢忙毛么枚没每美门们米秘密免面描秒民敏明名命模"
    "末默某母木目拿哪那纳南男难脑呢内能拟你年念您农女欧怕拍排派盘判庞旁抛配批皮匹篇偏片票拼频"
    "品平评屏破普期七其奇起企启器气弃千签钱前墙强切且亲青轻清擎情请球求区取去权全缺却确群然让"
    "热人任认仍日融容冗如入若三色杀筛山删闪善伤商上尚稍少绍射涉社设申身深神审甚声生升省剩胜师"
    "失施十石时什食实识史使始式示士世事势是适释市室视试收手首守授受殊输书赎署属术述树束数刷双"
    "谁水顺说思私司四似送素速溯诉算虽随损缩索锁所他它她台太态谈套特提题体替天添填条跳听停通同"
    "统痛投头突图土团推腿退托妥挖外完晚万王网往望忘微违围唯为维委伪未味位卫文稳问我握无武五物"
    "勿务误西息希习喜系细下先显险现限线相箱详想响享项像向象销消小校效些协携写新心信星兴型形行"
    "醒性姓修需虚须许序绪续选学血循询逊压押亚严研延言沿眼演验阳样邀药要也页业夜一医依衣遗移疑"
    "已以易亦意义益溢议异因音银引隐印英应营盈影拥佣永用优由邮游有友右又于余予与语域遇育预元原"
    "员源远愿院约越钥月阅云允运载再在暂早造责择则怎增曾债展占战站章张涨帐账障找照折者这真针振"
    "征争整正政帧证支知之织职直执值址指止只志至致置制智质滞治中钟终种重众周州骤逐主助住注专转"
    "装状追缀准着资子自字踪宗综总走足族阻组最罪遵做作坐"
)
_FOR, _AGAINST = 2, -3
# What the evidence must come to where the bytes would also spell words in another code page.
_BEYOND_DOUBT = 6
_HANGUL = re.compile(rb"[\xb0-\xc8].", re.DOTALL)
_CYRILLIC_OR_LATIN = re.compile(rb"[\xc0-\xff]{2}")
_CALLED_CHINESE = re.compile(r"\bzh: *[^\n,}]*[\u4e00-\u9fff]")


def may_be_chinese(data: bytes) -> bool:
    """Stored spec files depend on this test, so it may be widened but never narrowed."""
    try:
        codes = [char.encode("gb18030") for char in data.decode("gb18030") if char > "\x7f"]
    except UnicodeDecodeError:
        return False
    pairs = [code for code in codes if len(code) == 2]
    usual = sum(0xA1 <= code[0] <= 0xD7 and code[1] >= 0xA1 for code in pairs)
    return usual >= 0.9 * len(pairs) or reads_as_chinese(data)


def reads_as_chinese(data: bytes) -> bool:
    try:
        text = data.decode("gb18030")
    except UnicodeDecodeError:
        return False
    codes = {char: char.encode("gb18030") for char in set(text) if char > "\x7f"}
    # The rows up to A3 hold punctuation, A8 accented letters, and no other code page has the
    # four-byte forms: none of these speaks for or against.
    letters = {
        char: code
        for char, code in codes.items()
        if len(code) == 2 and not (code[0] in b"\xa1\xa2\xa3\xa8" and code[1] >= 0xA1)
    }
    evidence = sum(_FOR if char in _COMMON else _AGAINST for char in text if char in letters)
    has_rival = any(
        letters and all(map(rival.fullmatch, letters.values()))
        for rival in (_HANGUL, _CYRILLIC_OR_LATIN)
    )
    return evidence >= (_BEYOND_DOUBT if has_rival and not _CALLED_CHINESE.search(text) else 0)
