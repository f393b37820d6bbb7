//! Many literals at once, which are found by looking their bytes up in a table.

use kleene::{Pattern, Regex, kleene};

use crate::spans;

/// Compares with `regex` on texts of whole and broken words, so that one ends at every offset.
fn check<P: Pattern<Haystack = str>>(re: &Regex<P>) {
    let oracle = regex::Regex::new(re.as_str()).unwrap();
    let words: Vec<&str> = re.as_str().split([' ', '|', ')']).skip(1).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut matches = 0;
    for count in 0..300 {
        let mut text = String::new();
        for _ in 0..count {
            let word: String = rng.choice(&words).unwrap().chars().take(rng.usize(2..9)).collect();
            text += &if rng.bool() { word } else { word.to_uppercase() };
        }
        let expected: Vec<_> = oracle.find_iter(&text).map(|m| (m.start(), m.end())).collect();
        assert_eq!(spans(re, &text), expected, "{text}");
        matches += expected.len();
    }
    assert!(matches > 1000);
}

#[test]
fn latin() {
    check(&kleene!(
        "(?x) dran | hldtde | iroou | rrhsl | olar | uelta | eieihd | sussud | antea \
         | oilsl | srsdn | dsdonl | idlu | unrd | tulold | itthl | tntsa | isst \
         | ddes | dnriro | iett | reosid | auenn | asshr | ldlrt | risluu | isir \
         | rnesd | esddl | elln | nlndu | uhede | enilhi | dnanan | diist | dlua \
         | rolio | alslu | tdnn | ohatnu | odhiot | rond | inlt | ndasir | hnlsi \
         | dsesa | ehdr | ruoeu | lurir | otdit | eeur | sdee | utari | lerr \
         | edtna | rheno | trta | iaeh | dseioi | rrsehn | eaet | theu | rrhn \
         | ntns | sdinio | stare | ustdae | hdlrs | edsenl | unsus | eoori | dtsosa \
         | nnri | hutu | rsltun | rtdueh | oser | dtls | ente | lhui | itedrr \
         | otrutr | rnda | oalo | dusin | snrsts | osuasu | dlrlha | saathu | urhdu"
    ));
}

#[test]
fn latin_in_either_case() {
    check(&kleene!(
        "(?xi) aioa | rnokri | ksdddi | ieih | oadno | haskh | dohdlr | hkts | ehoolk \
         | toiooi | adkl | iaen | stkt | tiie | hdkln | enns | htold | hsarnt \
         | tlsth | itrknl | hilll | itnldr | tlhrne | ilkdka | lklaan | httran | kldsri \
         | ahhiak | tkar | dksnti | seaeh | iokrnn | hrtnh | aidt | tdktak | dslk \
         | kadda | orrad | oini | hssn | dilhrl | ilhedo | letloh | rlho | roer \
         | htdila | htde | ndor | hren | nnkka | dekt | notosk | hnte | tokas \
         | hktrs | lhie | hksha | ekinn | rndso | oina | roaoe | dsra | eatdah \
         | aeesh | sekke | sesh | oots | oandt | tdeki | hihor | enlnn | elst \
         | detelt | areh | olrn | hnhn | esidls | iast | srnrls | kksr | ansho \
         | khnia | kdkksh | aake | tkllt | odled | hhkl | netos | ndit | tlook"
    ));
}

#[test]
fn short_and_long_words_together() {
    check(&kleene!(
        "(?xi) iuwae | rhswwcih | pcea | tder | cmckiuot | wsrm | mpcumh | ernlosr | oawwau \
         | mied | mottclrp | tdeao | smd | itllui | ckpcoprm | dmrpd | emlecit | kuurwet \
         | urk | lnunlu | dcoeid | rhlnm | ollh | nalskrho | psl | rlau | mdpr \
         | umdmmtmi | ewpmh | kpd | hadohtt | mtewo | pdhe | tolirwtu | soonh | iewctr \
         | rppmt | letitota | tappwlnl | uccd | rslmoie | antukctm | uwl | mkehsram | mielu \
         | okopco | oewihct | ocne | oeowdda | pph | otln | hnhk | rucumacp | mnmpw \
         | cino | wpknirsi | hdmrsde | wcsnuh | wimwske | actkhhas | hsrint | ntlnma | oard \
         | ukl | ell | cwaswcil | ramo | propuukd | olpowp | tdninuk | oilm | nkwdna"
    ));
}

#[test]
fn cyrillic_in_either_case() {
    check(&kleene!(
        "(?xi) акал | еини | ввсв | твирал | оело | инее | сикле | ркмтсл | ренлрс \
         | евор | мкетт | ревк | тскелв | итот | срен | тами | имлрмв | тилср \
         | рлоно | еома | ввокр | имин | сотрм | мнае | нсреи | рмнс | таснрр \
         | витнно | ттнми | ооаква | оаооир | твора | онст | лвер | никрс | нтоосо \
         | калиам | втван | аоор | оррвкл | ствкан | екав | стрр | нрнва | тавоср \
         | рллн | тллв | ранм | ескет | вркр | нтак | стони | ттлс | ноаснс \
         | риим | мвем | еконме | нррнн | воаира | амам | кскоа | оакан | каао \
         | ависес | аонеа | анас | леиот | риет | ремтро | твмрлс | ввнра | рсилнм \
         | анатни | олос | аелоае | лктвм | ервлр | аллит | влткт | тмлмтм | нннае \
         | вимтмк | нснр | ртва | вврлое | свлно | ссие | виовр | смсм | тонтвт"
    ));
}
