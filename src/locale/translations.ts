// Made by a language model, and not yet checked by native speakers.
// prettier-ignore
export const TRANSLATIONS = new Map(Object.entries({
  de: {
    scrollable: 'Scrollbares Diagramm', whole: 'Ganzes Diagramm', readable: 'Lesbare Größe', fullScreen: 'Im Vollbild anzeigen',
    pause: 'Animation anhalten', zoomIn: 'Vergrößern', zoomOut: 'Verkleinern', fitToScreen: 'An Bildschirm anpassen',
    close: 'Schließen', source: 'Quelltext', download: '{format} herunterladen', copySource: 'Quelltext kopieren',
    breadcrumb: 'Navigationspfad', back: 'Zurück', backTo: 'Zurück zu {title}', error: 'Dieses Diagramm konnte nicht gezeichnet werden.',
    diagram: 'Diagramm', edge: '{from} zu {to}', undirectedEdge: '{from} und {to}', more: 'und {count} weitere', start: 'Start', end: 'Ende',
  },
  es: {
    scrollable: 'Diagrama desplazable', whole: 'Diagrama completo', readable: 'Tamaño legible', fullScreen: 'Ver en pantalla completa',
    pause: 'Pausar la animación', zoomIn: 'Acercar', zoomOut: 'Alejar', fitToScreen: 'Ajustar a la pantalla',
    close: 'Cerrar', source: 'Código fuente', download: 'Descargar {format}', copySource: 'Copiar el código',
    breadcrumb: 'Ruta de navegación', back: 'Volver', backTo: 'Volver a {title}', error: 'No se pudo dibujar este diagrama.',
    diagram: 'Diagrama', edge: 'de {from} a {to}', undirectedEdge: '{from} y {to}', more: 'y {count} más', start: 'inicio', end: 'fin',
  },
  fr: {
    scrollable: 'Diagramme défilant', whole: 'Diagramme entier', readable: 'Taille lisible', fullScreen: 'Afficher en plein écran',
    pause: 'Mettre l’animation en pause', zoomIn: 'Zoom avant', zoomOut: 'Zoom arrière', fitToScreen: 'Ajuster à l’écran',
    close: 'Fermer', source: 'Code source', download: 'Télécharger en {format}', copySource: 'Copier le code',
    breadcrumb: 'Fil d’Ariane', back: 'Retour', backTo: 'Retour à {title}', error: 'Ce diagramme n’a pas pu être dessiné.',
    diagram: 'Diagramme', edge: '{from} vers {to}', undirectedEdge: '{from} et {to}', more: 'et {count} de plus', start: 'début', end: 'fin',
  },
  it: {
    scrollable: 'Diagramma scorrevole', whole: 'Diagramma intero', readable: 'Dimensione leggibile', fullScreen: 'Mostra a schermo intero',
    pause: 'Metti in pausa l’animazione', zoomIn: 'Ingrandisci', zoomOut: 'Riduci', fitToScreen: 'Adatta allo schermo',
    close: 'Chiudi', source: 'Codice sorgente', download: 'Scarica {format}', copySource: 'Copia il codice',
    breadcrumb: 'Percorso di navigazione', back: 'Indietro', backTo: 'Torna a {title}', error: 'Impossibile disegnare questo diagramma.',
    diagram: 'Diagramma', edge: 'da {from} a {to}', undirectedEdge: '{from} e {to}', more: 'e altri {count}', start: 'inizio', end: 'fine',
  },
  ja: {
    scrollable: 'スクロールできる図', whole: '全体を表示', readable: '読める大きさ', fullScreen: '全画面で表示',
    pause: 'アニメーションを一時停止', zoomIn: '拡大', zoomOut: '縮小', fitToScreen: '画面に合わせる',
    close: '閉じる', source: 'ソース', download: '{format} をダウンロード', copySource: 'ソースをコピー',
    breadcrumb: 'パンくずリスト', back: '戻る', backTo: '{title} に戻る', error: 'この図を描画できませんでした。',
    diagram: '図', edge: '{from} から {to}', undirectedEdge: '{from} と {to}', more: 'ほか {count} 件', start: '開始', end: '終了',
  },
  ko: {
    scrollable: '스크롤 가능한 다이어그램', whole: '전체 보기', readable: '읽기 좋은 크기', fullScreen: '전체 화면으로 보기',
    pause: '애니메이션 일시 정지', zoomIn: '확대', zoomOut: '축소', fitToScreen: '화면에 맞추기',
    close: '닫기', source: '소스', download: '{format} 다운로드', copySource: '소스 복사',
    breadcrumb: '탐색 경로', back: '뒤로', backTo: '{title}(으)로 돌아가기', error: '이 다이어그램을 그릴 수 없습니다.',
    diagram: '다이어그램', edge: '{from}에서 {to}', undirectedEdge: '{from} 및 {to}', more: '외 {count}개', start: '시작', end: '끝',
  },
  pt: {
    scrollable: 'Diagrama com rolagem', whole: 'Diagrama inteiro', readable: 'Tamanho legível', fullScreen: 'Ver em tela cheia',
    pause: 'Pausar a animação', zoomIn: 'Ampliar', zoomOut: 'Reduzir', fitToScreen: 'Ajustar à tela',
    close: 'Fechar', source: 'Código-fonte', download: 'Baixar {format}', copySource: 'Copiar o código',
    breadcrumb: 'Trilha de navegação', back: 'Voltar', backTo: 'Voltar para {title}', error: 'Não foi possível desenhar este diagrama.',
    diagram: 'Diagrama', edge: 'de {from} para {to}', undirectedEdge: '{from} e {to}', more: 'e mais {count}', start: 'início', end: 'fim',
  },
  ru: {
    scrollable: 'Прокручиваемая диаграмма', whole: 'Вся диаграмма', readable: 'Читаемый размер', fullScreen: 'Во весь экран',
    pause: 'Приостановить анимацию', zoomIn: 'Увеличить', zoomOut: 'Уменьшить', fitToScreen: 'По размеру экрана',
    close: 'Закрыть', source: 'Исходный код', download: 'Скачать {format}', copySource: 'Копировать код',
    breadcrumb: 'Цепочка навигации', back: 'Назад', backTo: 'Назад: {title}', error: 'Не удалось построить эту диаграмму.',
    diagram: 'Диаграмма', edge: '{from} → {to}', undirectedEdge: '{from} и {to}', more: 'и ещё {count}', start: 'начало', end: 'конец',
  },
  zh: {
    scrollable: '可滚动的图表', whole: '显示全图', readable: '可读大小', fullScreen: '全屏查看',
    pause: '暂停动画', zoomIn: '放大', zoomOut: '缩小', fitToScreen: '适应屏幕',
    close: '关闭', source: '源代码', download: '下载 {format}', copySource: '复制源代码',
    breadcrumb: '导航路径', back: '返回', backTo: '返回 {title}', error: '无法绘制此图表。',
    diagram: '图表', edge: '{from} 到 {to}', undirectedEdge: '{from} 和 {to}', more: '另有 {count} 项', start: '开始', end: '结束',
  },
  'zh-hant': {
    scrollable: '可捲動的圖表', whole: '顯示全圖', readable: '可讀大小', fullScreen: '全螢幕檢視',
    pause: '暫停動畫', zoomIn: '放大', zoomOut: '縮小', fitToScreen: '符合螢幕大小',
    close: '關閉', source: '原始碼', download: '下載 {format}', copySource: '複製原始碼',
    breadcrumb: '導覽路徑', back: '返回', backTo: '返回 {title}', error: '無法繪製此圖表。',
    diagram: '圖表', edge: '{from} 到 {to}', undirectedEdge: '{from} 和 {to}', more: '另有 {count} 項', start: '開始', end: '結束',
  },
}));
