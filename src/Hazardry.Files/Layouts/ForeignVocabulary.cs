namespace Hazardry.Files;

// csharpier-ignore
/// <summary>
/// The everyday words of German, French, Spanish, Portuguese, Chinese and Japanese, a language to a line, as
/// <see cref="HeaderWords.Key"/> spells them: in lower case, without accents or spaces.
/// </summary>
internal static class ForeignVocabulary
{
    /// <summary>
    /// A header of times needs at least one of these. Singular years and months are left out, as calendars.
    /// </summary>
    public static readonly string[] TimeWords =
    [
        "zeit",
        "dauer",
        "stunden",
        "std",
        "minuten",
        "tage",
        "wochen",
        "monate",
        "jahre",
        "zyklen",
        "lastwechsel",
        "temps",
        "duree",
        "heures",
        "jours",
        "semaines",
        "annees",
        "tiempo",
        "duracion",
        "vida",
        "horas",
        "minutos",
        "dias",
        "semanas",
        "meses",
        "anos",
        "ciclos",
        "tempo",
        "duracao",
        "时间",
        "時間",
        "寿命",
        "壽命",
        "小时",
        "小時",
        "天数",
        "循环次数",
        "里程",
        "日数",
        "サイクル数",
        "繰返し数",
        "走行距離",
    ];

    /// <summary>What may stand beside a time word, as in "Betriebsstunden" or "tiempo hasta la falla".</summary>
    public static readonly string[] TimeQualifiers =
    [
        "lebens",
        "betriebs",
        "lauf",
        "ausfall",
        "pruf",
        "bis",
        "zum",
        "in",
        "de",
        "vie",
        "en",
        "avant",
        "panne",
        "defaillance",
        "fonctionnement",
        "hasta",
        "la",
        "el",
        "falla",
        "fallo",
        "util",
        "operacion",
        "funcionamiento",
        "ate",
        "falha",
        "operacao",
        "失效",
        "故障",
        "运行",
        "工作",
        "使用",
        "试验",
        "生存",
        "稼働",
        "運転",
        "試験",
        "までの",
    ];

    /// <summary>Headers that are known as they stand, if the values under them agree.</summary>
    public static readonly (ColumnRole Role, string[] Words)[] WholeHeaders =
    [
        (
            ColumnRole.Count,
            [
                "anzahl",
                "haufigkeit",
                "stuckzahl",
                "nombre",
                "effectif",
                "quantite",
                "cantidad",
                "frecuencia",
                "recuento",
                "quantidade",
                "frequencia",
                "contagem",
                "数量",
                "數量",
                "个数",
                "频数",
                "個数",
                "台数",
                "件数",
                "度数",
            ]
        ),
        (
            ColumnRole.OneIsFailure,
            [
                "ausfall",
                "ausgefallen",
                "ereignis",
                "panne",
                "defaillance",
                "defaillant",
                "evenement",
                "falla",
                "fallo",
                "evento",
                "falha",
                "falhou",
                "失效",
                "故障",
                "是否失效",
                "事件",
                "イベント",
            ]
        ),
        (
            // Tools differ on how they code a state, and "censure" does not say whether 1 is censored.
            ColumnRole.OneIsAmbiguous,
            [
                "zustand",
                "zensiert",
                "zensierung",
                "statut",
                "etat",
                "censure",
                "estado",
                "estatus",
                "censura",
                "censurado",
                "situacao",
                "状态",
                "狀態",
                "删失",
                "截尾",
                "状態",
                "ステータス",
                "打ち切り",
                "打切り",
            ]
        ),
    ];

    public static readonly string[] Failed =
    [
        "ausfall",
        "ausgefallen",
        "defekt",
        "panne",
        "defaillance",
        "defaillant",
        "falla",
        "fallo",
        "fallado",
        "averia",
        "averiado",
        "falha",
        "falhou",
        "失效",
        "故障",
        "损坏",
        "破損",
        "破壊",
    ];

    public static readonly string[] Suspended =
    [
        "zensiert",
        "suspendiert",
        "intakt",
        "durchlaufer",
        "keinausfall",
        "nichtausgefallen",
        "censure",
        "suspendu",
        "survivant",
        "nondefaillant",
        "censurado",
        "censura",
        "suspendido",
        "funcionando",
        "sinfalla",
        "sinfallo",
        "suspenso",
        "suspensao",
        "semfalha",
        "删失",
        "截尾",
        "未失效",
        "未故障",
        "打ち切り",
        "打切り",
        "中途打切り",
        "稼働中",
    ];

    public static readonly string[] TrueWords =
    [
        "ja",
        "oui",
        "si",
        "sí",
        "verdadero",
        "sim",
        "verdadeiro",
        "是",
        "はい",
    ];

    public static readonly string[] FalseWords = ["nein", "non", "falso", "nao", "não", "否", "いいえ"];

    /// <summary>Letters with accents, each above its plain form.</summary>
    public const string Accented = "àáâãäçèéêëìíîïñòóôõöùúûü";

    /// <inheritdoc cref="Accented"/>
    public const string Plain = "aaaaaceeeeiiiinooooouuuu";
}
